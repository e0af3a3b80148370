// The bar between the editor and the views, which can be dragged or moved with the arrow keys.

import { byId } from "../dom";

/** In percent of the page's width. */
const [NARROWEST, WIDEST, KEY_STEP] = [25, 75, 3];

export function offerDivider(): void {
  const divider = byId("divider", HTMLElement);
  const moveTo = (percent: number): void => {
    const share = Math.min(Math.max(percent, NARROWEST), WIDEST);
    divider.ariaValueNow = share.toFixed(0);
    byId("edit", HTMLElement).style.setProperty("--share", `${share}%`);
  };
  divider.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    divider.setPointerCapture(event.pointerId);
  });
  divider.addEventListener("pointermove", ({ pointerId, clientX }) => {
    if (divider.hasPointerCapture(pointerId)) moveTo((100 * clientX) / window.innerWidth);
  });
  divider.addEventListener("keydown", ({ key }) => {
    const step = { ArrowLeft: -KEY_STEP, ArrowRight: KEY_STEP }[key];
    if (step) moveTo(Number(divider.ariaValueNow) + step);
  });
}
