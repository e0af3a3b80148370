// Opening a program from a file, and saving it as one.

import { Refusal, ask, orRefusal } from "../backend";
import { byId, make } from "../dom";
import type { Program } from "../protocol";
import { notify } from "../shell/notice";
import type { Desk } from "../views/view";

type Opened = (lang: string | null, code: string) => void;

/** The file that was opened last. Saving offers its name again, for a program of its language. */
let opened: { name: string; lang: string } | undefined;

export function offerFiles(desk: Desk, load: Opened): void {
  const chooser = byId("file", HTMLInputElement);
  byId("open", HTMLElement).addEventListener("click", () => chooser.click());
  byId("save", HTMLElement).addEventListener("click", () => saveFile(desk.program()));
  chooser.addEventListener("change", () => {
    const file = chooser.files?.[0];
    if (file) void openFile(file, desk, load).finally(() => (chooser.value = ""));
  });
}

export function saveFile({ lang, code }: Program): void {
  const href = URL.createObjectURL(new Blob([code], { type: "application/octet-stream" }));
  const download = opened?.lang === lang ? opened.name : `program.${lang}`;
  make("a", { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function openFile(file: File, desk: Desk, load: Opened): Promise<void> {
  // One byte too many is enough for the compilers to refuse the file.
  const start = await file.slice(0, desk.shell.catalogue.limits.text + 1).arrayBuffer();
  const bytes = Array.from(new Uint8Array(start));
  const read = await orRefusal(ask("open", { name: file.name, bytes }));
  if (read instanceof Refusal) {
    notify(`Cannot open \`${file.name}\`: ${read.message}.`);
    return;
  }
  load(read.lang, read.code);
  opened = { name: file.name, lang: desk.program().lang };
}
