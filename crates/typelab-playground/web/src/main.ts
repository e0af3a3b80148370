// Starts the page.

import { ask } from "./backend";
import { ComparePage } from "./compare/page";
import { LatticesPage } from "./compare/lattices";
import { EditPage } from "./edit/page";
import { PracticePage } from "./practice/page";
import { offerHelp } from "./shell/help";
import { notify } from "./shell/notice";
import { applyPreferences } from "./shell/preferences";
import { Shell } from "./shell/shell";
import { sentence } from "./words";

async function start(): Promise<void> {
  applyPreferences();
  const catalogue = await ask("catalogue", {});
  const shell = new Shell(catalogue);
  offerHelp(catalogue);
  await shell.start([
    new EditPage(shell),
    new ComparePage(shell),
    new LatticesPage(),
    new PracticePage(shell),
  ]);
}

// A refusal that no part of the page has a place for is still told.
window.addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  notify(sentence(event.reason instanceof Error ? event.reason.message : String(event.reason)));
});

void start();
