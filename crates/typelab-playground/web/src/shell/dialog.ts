// The one dialog, which holds an explanation or the help.

import { type Child, button, byId, fill, make } from "../dom";

const dialog = byId("dialog", HTMLDialogElement);

// The dialog's own children fill it, so a click on the element itself is one on the backdrop.
dialog.addEventListener("click", (event) => {
  if (event.target === dialog) closeDialog();
});

export function openDialog(title: Child, ...body: Child[]): void {
  const close = button("×", { class: "quiet", "aria-label": "Close" }, closeDialog);
  const head = make("div", "head", make("h2", { id: "dialog-title" }, title), close);
  fill(dialog, head, make("div", { class: "body", tabindex: 0 }, ...body));
  if (!dialog.open) dialog.showModal();
}

export function closeDialog(): void {
  dialog.close();
}
