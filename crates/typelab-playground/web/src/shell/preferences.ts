// Light or dark, and the size of the text.

import { byId } from "../dom";
import { keep, recall } from "./storage";

/** In percent. The larger ones are for a projector. */
const SIZES = [80, 90, 100, 115, 130, 150, 175, 200];
const USUAL_SIZE = 100;

export function applyPreferences(): void {
  offerThemes();
  offerSizes();
}

function offerThemes(): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const toggle = byId("theme", HTMLButtonElement);
  let chosen = ["light", "dark"].find((theme) => theme === recall("theme"));
  const isDark = (): boolean => (chosen ? chosen === "dark" : system.matches);
  const apply = (): void => {
    document.documentElement.style.colorScheme = chosen ?? "";
    toggle.ariaPressed = String(isDark());
  };
  system.addEventListener("change", apply);
  toggle.addEventListener("click", () => {
    chosen = isDark() ? "light" : "dark";
    keep("theme", chosen);
    apply();
  });
  apply();
}

function offerSizes(): void {
  let size = SIZES.find((known) => String(known) === recall("size")) ?? USUAL_SIZE;
  const apply = (): void => document.documentElement.style.setProperty("--size", `${size / 100}`);
  const change = (by: number): void => {
    size = SIZES[SIZES.indexOf(size) + by] ?? size;
    keep("size", String(size));
    apply();
  };
  byId("smaller", HTMLElement).addEventListener("click", () => change(-1));
  byId("larger", HTMLElement).addEventListener("click", () => change(1));
  apply();
}
