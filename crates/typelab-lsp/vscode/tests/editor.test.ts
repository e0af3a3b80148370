// A student's first session with the packed extension. Each step goes on from the one before.

import assert from "node:assert/strict";
import * as fs from "node:fs";
import * as path from "node:path";
import { after, before, test } from "node:test";

import type { FrameLocator } from "playwright-core";

import { Editor, given, write } from "./code-server";

const DOUBLE = `program p;
var count: int;
begin
  prompt "Number", count;
  print "twice is ", count * 2;
end.
`;

/** Names that a shell, the command's own options, or VS Code's variables would take apart. */
const ODD_NAMES = ["-a b; echo $HOME 'c'.cuppa4", "${env:HOME}.cuppa4"];

/** In each language, a program with a fault, and the rule that it breaks. */
const FAULTY = {
  "a.recspl": ['main num V_a , begin V_a = "Three" ; end', "assign-same-type"],
  "b.spl": ["glob { } proc { } func { } main { var { a a } halt }", "main-var-unique"],
  "c.bpl": ["void main(void) { x = 1; }", "declare-before-use"],
  "d.cuppa4": ["int a = 1.5;", "init-assignable"],
  "e.yasl": ["program p; var a: int; var a: int; begin end.", "unique-in-scope"],
} as const;

const editor = new Editor();

let hasFailed = false;

/** A test that leaves a picture of how far it got. After a failure, the rest would only wait. */
function step(name: string, work: () => Promise<void>): void {
  test(name, async (context) => {
    if (hasFailed) {
      context.skip("an earlier step has failed");
      return;
    }
    try {
      await work();
    } catch (error) {
      hasFailed = true;
      throw error;
    } finally {
      await editor.page.screenshot({ path: `built/${name}.png` });
    }
  });
}

function webview(): FrameLocator {
  return editor.page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
}

before(() =>
  editor.start({
    "double.yasl": DOUBLE,
    "slip.yasl": DOUBLE.replace("count * 2", "cuont * 2"),
    ...Object.fromEntries(ODD_NAMES.map((name, index) => [name, `put 700 + ${String(index)};`])),
    ...Object.fromEntries(Object.entries(FAULTY).map(([name, [text]]) => [name, text])),
    ".vscode/settings.json": JSON.stringify({ "typelab.path": given("TYPELAB") }),
  }),
);

after(() => editor.stop());

step("a folder cannot choose the command, and the user is told how to get it", async () => {
  await editor.open("double.yasl");
  await editor.see(".notification-toast", "The typelab command was not found");
  await editor.page.getByRole("button", { name: "How to install" }).click();
  await webview().getByText("cargo install --locked").waitFor();
  await editor.command("View: Close All Editors");
});

step("once it is installed, each language gets its diagnostics", async () => {
  const installed = path.join(editor.home, ".cargo/bin/typelab");
  fs.mkdirSync(path.dirname(installed), { recursive: true });
  fs.symlinkSync(given("TYPELAB"), installed);
  await editor.command("typelab: Restart Language Server");
  await editor.command("View: Focus Problems (Errors, Warnings, Infos)");
  for (const [name, [, rule]] of Object.entries(FAULTY)) {
    await editor.open(name);
    await editor.see(".markers-panel .marker-code", rule);
    await editor.command("View: Close All Editors");
  }
});

step("a quick fix mends a misspelt name", async () => {
  await editor.open("slip.yasl");
  await editor.see(".markers-panel", "cuont");
  await editor.press("F8", "Escape", "Control+.");
  await editor.see(".action-widget", "count");
  await editor.press("Enter");
  await editor.see(".view-line", /count\s\*\s2/);
  await editor.see(".markers-panel", "No problems");
});

step("the server colours the text, and a hover gives a type", async () => {
  await editor.open("double.yasl");
  // A keyword has a piece of the line to itself only once the server's colours have come.
  await editor.see(".view-line span span", /^prompt$/);
  await (await editor.see(".view-line span span", /^count$/)).hover();
  await editor.see(".monaco-hover", /count\s*:\s*int/);
});

step("comments toggle and brackets close", async () => {
  await editor.press("Control+Home", "Control+/");
  await editor.see(".view-line", /^\/\/\sprogram/);
  await editor.press("Control+End", "(");
  await editor.see(".view-line", /^\(\)$/);
  await editor.command("File: Revert File");
});

step("a program runs in a terminal and reads its input", async () => {
  await editor.command("typelab: Run Program");
  await editor.page.getByRole("button", { name: "Manage trust" }).click();
  await editor.page.getByRole("button", { name: "Trust", exact: true }).click();
  await editor.page.getByText("You trust this folder").waitFor();
  await editor.open("double.yasl");
  await editor.command("typelab: Run Program");
  await editor.see(".xterm-rows", "Number");
  await editor.page.keyboard.type("21\n");
  await editor.see(".xterm-rows", /twice\sis\s42/);
});

step("a file's name is only a name, and a new run ends one that waits", async () => {
  await editor.open("double.yasl");
  await editor.command("typelab: Run Program");
  await editor.see(".xterm-rows", /^Number\s*$/);
  for (const [index, name] of ODD_NAMES.entries()) {
    await editor.open(name);
    await editor.page.getByRole("button", { name: "Run Program" }).click();
    await editor.see(".xterm-rows", `70${String(index)}`);
  }
});

step("the derivation keeps its style and script, and follows a save", async () => {
  const refusals: string[] = [];
  editor.page.on("console", (message) => {
    refusals.push(...(/.*Content Security Policy.*/.exec(message.text()) ?? []));
  });
  await editor.open("double.yasl");
  await editor.command("typelab: Show Derivation");
  await webview().getByRole("button", { name: "Unfold all", exact: true }).click();
  await webview().getByText("count * 2 : int").first().waitFor();
  assert.deepEqual(refusals, []);
  await editor.page.screenshot({ path: "built/derivation.png" });
  await (await editor.see(".view-line", "begin")).click();
  await editor.see(".monaco-editor.focused");
  await editor.press("Control+End", "?", "Control+s");
  await webview().getByText("There is no derivation").waitFor();
});

step("a new text runs in a window with no folder", async () => {
  await editor.page.goto(new URL("?ew=true", editor.page.url()).href);
  await editor.see(".editor-group-watermark", "Show All Commands");
  await editor.command("File: New Untitled Text File");
  await editor.see(".monaco-editor.focused");
  await editor.page.keyboard.type("put 6 * 7;");
  await editor.command("Change Language Mode");
  await editor.choose("Cuppa4");
  await editor.page.getByRole("button", { name: "Run Program" }).click();
  await editor.see(".xterm-rows", "42");
});

step("the user's own setting is followed at once", async () => {
  const settings = JSON.stringify({ "typelab.path": "/no/such/typelab" });
  write(path.join(editor.home, "data/Machine/settings.json"), settings);
  await editor.see(".notification-toast", '"/no/such/typelab", which is not a program');
});
