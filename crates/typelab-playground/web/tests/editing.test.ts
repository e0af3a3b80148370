// Typing, problems, fixes, examples and files.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { check } from "./browser";

check("a first visit shows a valid program in colour, with its derivation", async (visit) => {
  await visit.go();
  assert.equal(await visit.verdict(), "ok");
  await visit.sees("#editor .is-keyword", "return");
  await visit.sees(".step", "⊢ program ok");
  await visit.sees(".focus .inference");
  assert.equal(await visit.page.getByRole("button", { name: "Run" }).count(), 1);
});

check("a problem shows as it is typed, and its rule is a click away", async (visit) => {
  await visit.edit("cuppa4", "int i;\n");
  await visit.type("i = 1.5;");
  assert.equal(await visit.verdict(), "type");
  await visit.sees("#editor .cm-lintRange-error");
  await visit.find("#problems button", "assign-assignable").click();
  await visit.sees("dialog .figure .marked", "≤");
  await visit.find("dialog section", "Valid").getByRole("button").click();
  await visit.sees("#verdict", "Valid");
  await visit.page.goBack();
  await visit.sees("#editor", "i = 1.5;");
});

check("types on hover and by key, and completion", async (visit) => {
  await visit.edit("cuppa4", "float half(int n) return n / 2.0;\nput ");
  await visit.find("#editor .is-function").hover();
  await visit.sees(".card", "half : (int) → float");
  await visit.type("ha");
  await visit.find(".cm-tooltip-autocomplete li", "half").click();
  await visit.page.keyboard.type("(3);");
  assert.match(await visit.code(), /put half\(3\);$/);
  for (const key of ["ArrowLeft", "ArrowLeft", "ArrowLeft", "Control+i"]) {
    await visit.page.keyboard.press(key);
  }
  await visit.sees(".card", "3 : int");
});

check("one fix, all fixes, and undoing them", async (visit) => {
  const faulty = "void main(void) {\n  write(1)\n  writeln();\n  write(2);\n  write(3)\n}";
  await visit.edit("bpl", faulty);
  await visit.find("#problems .fix").click();
  assert.equal(await visit.code(), faulty.replace("(1)", "(1);"));
  await visit.verdict();
  await visit.press("Fix all");
  await visit.sees("#verdict", "Valid");
  await visit.page.keyboard.press("Control+z");
  assert.equal(await visit.code(), faulty.replace("(1)", "(1);"));
});

check("an example or another language never costs what was typed", async (visit) => {
  await visit.edit("cuppa4", "put 1;");
  await visit.type(" // mine");
  await visit.find("#examples").selectOption({ label: "declare-before-use (broken)" });
  await visit.sees("#verdict", "scope error");
  await visit.find("#stdin").fill("1");
  await visit.settled();
  await visit.find("#examples").selectOption({ label: "What I last typed" });
  await visit.sees("#editor", "// mine");
  await visit.find("#language").selectOption("yasl");
  await visit.sees("#editor", "program ");
  assert.equal((await visit.run())[1], "0");
  await visit.find("#language").selectOption("cuppa4");
  await visit.sees("#editor", "// mine");
});

check("the menu of examples lets go of one when a link opens", async (visit) => {
  await visit.edit("cuppa4", "put 1;");
  await visit.find("#examples").selectOption({ label: "declare-before-use (broken)" });
  await visit.sees("#verdict", "scope error");
  await visit.edit("cuppa4", "put 2;");
  assert.equal(await visit.find("#examples").inputValue(), "");
});

check("a fix still works after a link has led to another page", async (visit) => {
  await visit.edit("cuppa4", "put 1 <= 2;");
  await visit.go("#page=compare");
  await visit.sees("#compare");
  await visit.find('[data-page="edit"]').click();
  await visit.settled();
  await visit.find("#problems button", "Fix").click();
  await visit.sees("#verdict", "Valid");
});

check("a file opens in its own encoding and language, and is saved", async (visit) => {
  const code = 'program p;\nbegin print "é"; end.\n';
  const choose = (name: string, buffer: Buffer): Promise<void> =>
    visit.find("#file").setInputFiles({ name, mimeType: "text/plain", buffer });
  await visit.edit("bpl", "");
  await choose("mine.txt", Buffer.from(`\uFEFF${code.replaceAll("\n", "\r\n")}`, "utf16le"));
  await visit.sees("#verdict", "Valid");
  assert.equal(await visit.find("#language").inputValue(), "yasl");
  const [saved] = await Promise.all([visit.page.waitForEvent("download"), visit.press("Save")]);
  assert.equal(saved.suggestedFilename(), "mine.txt");
  assert.equal(readFileSync(await saved.path(), "utf8"), code);

  await choose("huge.yasl", Buffer.alloc(3 << 20, " "));
  await visit.sees("#notice", "limit of 1 MiB");
  assert.equal(await visit.code(), code);
});
