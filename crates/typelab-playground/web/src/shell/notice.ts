// The bar that tells what has no other place on the page.

import { type Child, button, byId, fill, make } from "../dom";
import { prose } from "../words";

const GOOD_NEWS_MILLISECONDS = 6000;

const bar = byId("notice", HTMLElement);
let timer = 0;

/** Bad news stays until it is dismissed. */
export function notify(message: string, tone: "bad" | "good" = "bad", extra?: Child): void {
  clearTimeout(timer);
  bar.className = tone;
  const close = button("×", { class: "quiet", "aria-label": "Dismiss" }, dismiss);
  fill(bar, make("p", {}, prose(message)), extra, close);
  if (tone === "good" && !extra) timer = window.setTimeout(dismiss, GOOD_NEWS_MILLISECONDS);
}

export function dismiss(): void {
  fill(bar);
}
