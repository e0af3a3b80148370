// The keys, the limits and the licences.

import { PATIENCE_SECONDS } from "../backend";
import { byId, make } from "../dom";
import type { Catalogue } from "../protocol";
import { numeral } from "../words";
import { openDialog } from "./dialog";

const KEYS = {
  "Ctrl+Enter": "Run the program (⌘ on a Mac)",
  "Ctrl+Space": "Complete a name or keyword",
  "Ctrl+I": "Show the type at the cursor",
  F8: "Go to the next problem",
  "Ctrl+] and Ctrl+[": "Indent more and less; Tab leaves the editor",
  "Ctrl+S": "Save the program as a file",
  "Arrow keys": "Go through a view, which lights the source",
};

export function offerHelp({ limits, version }: Catalogue): void {
  const mebibytes = (bytes: number): string => `${bytes / 2 ** 20} MiB`;
  const stated = {
    "A program, and its input": `${mebibytes(limits.text)} each`,
    Nesting: `${numeral(limits.nesting)} levels`,
    "Recursive calls": `${numeral(limits.calls)} at once`,
    "Strings and arrays": mebibytes(limits.memory),
    Output: mebibytes(limits.output),
    Stepping: `the first ${numeral(limits.steps)} steps`,
    "One check or view": `${PATIENCE_SECONDS} seconds`,
  };
  byId("help", HTMLElement).addEventListener("click", () => {
    const licences = make("pre", "code", byId("licences", HTMLElement).textContent);
    openDialog(
      "Help",
      make("p", "lead", "The compilers run in this page. Nothing that you type leaves it."),
      make("h3", {}, "Keys"),
      terms(KEYS),
      make("h3", {}, "Limits in a browser"),
      terms(stated),
      make("p", "aside", `Made with typelab ${version} and CodeMirror.`),
      make("details", {}, make("summary", {}, "The editor's licences"), licences),
    );
  });
}

function terms(meanings: Record<string, string>): HTMLElement {
  const rows = Object.entries(meanings);
  return make(
    "dl",
    {},
    ...rows.flatMap(([term, is]) => [make("dt", {}, term), make("dd", {}, is)]),
  );
}
