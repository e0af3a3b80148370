// Elements that stand for a stretch of the source, and light it under the pointer or the focus.

import type { Place } from "./protocol";

/** A stretch, and others that bear on it, such as a declaration. */
export interface Light {
  place: Place;
  others: Place[];
}

const lightOf = new WeakMap<Element, Light>();
const ITEM = "[data-lights]";

export function lights<E extends Element>(element: E, place: Place, ...others: Place[]): E {
  lightOf.set(element, { place, others });
  element.setAttribute("data-lights", "");
  return element;
}

/** Tells `show` what is pointed at inside `area`, or null when that is nothing. */
export function watchPointing(area: HTMLElement, show: (light: Light | null) => void): void {
  const point = (target: EventTarget | null): void => {
    const item = target instanceof Element && area.contains(target) ? target.closest(ITEM) : null;
    show((item && lightOf.get(item)) ?? null);
  };
  area.addEventListener("mouseover", (event) => point(event.target));
  area.addEventListener("focusin", (event) => point(event.target));
  area.addEventListener("focusout", () => show(null));
  area.addEventListener("mouseleave", () => point(document.activeElement));
}

/** Makes `area` one stop for Tab, inside which the arrow keys go from item to item. */
export function roving<E extends HTMLElement>(area: E, label: string): E {
  area.tabIndex = 0;
  area.setAttribute("aria-label", label);
  if (!area.hasAttribute("role")) area.setAttribute("role", "group");
  area.addEventListener("keydown", (event) => {
    if (event.defaultPrevented || !/^(Arrow|Home|End)/.test(event.key)) return;
    const items = [...area.querySelectorAll<HTMLElement>(ITEM)];
    const at = items.findIndex((item) => item.contains(document.activeElement));
    const step = event.key === "ArrowUp" || event.key === "ArrowLeft" ? -1 : 1;
    const next = items[{ Home: 0, End: items.length - 1 }[event.key] ?? at + step];
    if (!next) return;
    event.preventDefault();
    next.tabIndex = -1;
    next.focus();
  });
  return area;
}
