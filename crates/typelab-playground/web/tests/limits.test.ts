// Passing a limit gives a message, and leaves the page working.

import assert from "node:assert/strict";
import { check } from "./browser";
import type { Visit } from "./visit";

const NESTING = 500;
const VIEWS = ["Tree", "Symbols", "Tokens", "Listings", "Stepper", "Checker", "Derivation"];

/** Replaces a Cuppa4 program with another, which must run. */
async function stillWorks(visit: Visit): Promise<void> {
  await visit.find("#editor .cm-content").press("Control+a");
  await visit.page.keyboard.insertText("put 6 * 7;");
  assert.deepEqual(await visit.run(), ["42\n", "0"]);
}

check("a program reads its input, and a run-time error is shown", async (visit) => {
  await visit.edit("bpl", "void main(void) { write(8 / read()); }", { stdin: "2" });
  assert.deepEqual(await visit.run(), ["4 ", "0"]);
  await visit.find("#stdin").fill("0");
  assert.deepEqual(await visit.run(), ["", "3"]);
  await visit.sees("#ending", "zero");
});

check("Stop ends an endless program, and checking goes on meanwhile", async (visit) => {
  await visit.edit("cuppa4", "put 1; while (1) { }");
  await visit.press("Run");
  await visit.type(" put nope;");
  assert.equal(await visit.verdict(), "scope");
  await visit.press("Stop");
  assert.deepEqual(await visit.outcome(), ["1\n", "130"]);
  await stillWorks(visit);
});

check("a flood of output", async (visit) => {
  await visit.edit("cuppa4", "while (1) put 1;");
  assert.deepEqual(await visit.run(), ["1\n".repeat(1 << 19), "2"]);
  await visit.sees("#ending", "limit of 1 MiB");
  await visit.view("Stepper");
  await visit.press("Last");
  await visit.sees(".says", "limit of 100,000 steps");
  await stillWorks(visit);
});

check("endless recursion, and endless growth", async (visit) => {
  await visit.edit("cuppa4", "int f(int n) return f(n + 1) + 1; put f(0);");
  assert.deepEqual(await visit.run(), ["", "3"]);
  await visit.sees("#ending", /200,?000/);
  await visit.view("Stepper");
  await visit.press("Last");
  await visit.sees(".memory", "more calls");
  await visit.edit("cuppa4", 'string s = "x"; while (1) s = s + s;');
  assert.deepEqual(await visit.run(), ["", "3"]);
  await visit.sees("#ending", "memory");
  await stillWorks(visit);
});

check("a program that is too long", async (visit) => {
  await visit.edit("cuppa4", "");
  await visit.find("#editor .cm-content").evaluate((editor) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "put 1;\n".repeat(150_000));
    editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
  });
  await visit.sees("#verdict[data-verdict=refused]", "limit of 1 MiB");
  assert.deepEqual(await visit.run(), ["", "2"]);
  await stillWorks(visit);
});

/** Programs that nest about `n` levels deep. */
const NESTED: [lang: string, program: (n: number) => string][] = [
  [
    "bpl",
    (n) => `int f(int x) { return x; } void main(void) { ${"f(".repeat(n)}1${")".repeat(n)}; }`,
  ],
  ["yasl", (n) => `program p; begin ${"while false do ".repeat(n)}print 1; end.`],
  [
    "spl",
    (n) =>
      `glob { } proc { } func { } main { var { x } x = ${"( neg ".repeat(n)}1${" )".repeat(n)} }`,
  ],
  ["recspl", (n) => `main num V_x , begin V_x = ${"sqrt( ".repeat(n)}1${" )".repeat(n)} ; end`],
  ["cuppa4", (n) => `put ${"1 + ".repeat(n)}1;`],
  ["cuppa4", (n) => `${"if (1) ".repeat(n)}put 1;`],
];

check("every view takes nesting up to the limit, and more is refused", async (visit) => {
  for (const [lang, program] of NESTED) {
    await visit.edit(lang, program(NESTING - 10));
    assert.equal((await visit.run())[1], "0", program(2));
    for (const view of VIEWS) {
      await visit.view(view);
      assert.ok(await visit.find("#view-lack").isHidden(), `${view} of ${program(2)}`);
    }
    await visit.edit(lang, program(20_000));
    assert.equal(await visit.verdict(), "refused", program(2));
    await visit.sees("#problems", `${NESTING}`);
  }
  await stillWorks(visit);
});

check("a worker that dies is replaced", async (visit) => {
  await visit.edit("cuppa4", "put 1;");
  await visit.page.workers()[0]?.evaluate(() => {
    self.onmessage = () => {
      throw new Error("struck down");
    };
  });
  assert.deepEqual(await visit.run(), ["", "2"]);
  await visit.sees("#ending", "start afresh");
  assert.deepEqual(await visit.run(), ["1\n", "0"]);
  // The browser may log the error that this test has thrown.
  visit.complaints.splice(0, Infinity, ...visit.complaints.filter((it) => !it.includes("struck")));
});
