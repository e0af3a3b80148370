// The heading of a program that stands beside others.

import { button, make } from "./dom";

/** The language's title, with a button that has `open` show the program in the editor. */
export function programHeading(title: string, open: () => void): HTMLElement {
  const traits = { class: "link", "aria-label": `Open the ${title} program in the editor` };
  return make("div", "toolbar", make("h3", {}, title), button("Open", traits, open));
}
