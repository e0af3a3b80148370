// Each view shows the program, and lights the source.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { check } from "./browser";
import { setting } from "./visit";

const SHADOWING = 'int x = 1;\n{\n  string x = "a";\n  put x + 2;\n}';

check("the derivation, with its scopes", async (visit) => {
  await visit.edit("cuppa4", SHADOWING);
  await visit.find(".step", /⊢ put x \+ 2;? ⊣|⊢ put x \+ 2;? ok/).click();
  await visit.sees(".focus .claim", "x + 2 : string");
  assert.deepEqual(await visit.texts(".scope-box"), ["x : int (hidden)", "x : string"]);
  await visit.find(".focus .claim", "x + 2 : string").hover();
  assert.equal(await visit.lit(), "x + 2");

  await visit.edit("cuppa4", "float f = 1;");
  await visit.sees(".focus .claim", "int ≤ float widens");

  await visit.edit("cuppa4", "put 1;\nint i = 1.5;");
  await visit.sees(".step.fault", "float ≤ int");
});

check("the tree, which folds", async (visit) => {
  await visit.edit("yasl", "program p;\nbegin print 1 + 2 * 3; end.", { view: "tree" });
  const product = visit.find(".node", /\*|Times/);
  await product.hover();
  assert.equal(await visit.lit(), "2 * 3");
  const before = (await visit.texts(".node")).length;
  await product.click();
  assert.equal((await visit.texts(".node")).length, before - 2);
});

check("symbols and tokens", async (visit) => {
  await visit.edit("cuppa4", SHADOWING);
  await visit.view("Symbols");
  await visit.find(".scope .scope tr", "string").hover();
  assert.deepEqual([await visit.lit(), await visit.lit("related")], ["x", "xx"]);
  await visit.view("Tokens");
  await visit.find(".token", "STRING_TYPE").hover();
  assert.equal(await visit.lit(), "string");
});

check("every listing is the command line's, and lights the source", async (visit) => {
  for (const lang of ["recspl", "spl", "yasl", "bpl", "cuppa4"]) {
    await visit.go(`#lang=${lang}&view=listings`);
    await visit.settled();
    const input = await visit.code();
    const kinds = await visit.page
      .locator("#view option")
      .evaluateAll((options) => options.map((option) => option.getAttribute("value") ?? ""));
    for (const kind of kinds.filter((it) => it !== "postfix")) {
      await visit.find("#view select").selectOption(kind);
      await visit.sees(`.listing[data-kind=${kind}]`);
      const verb = kind === "target" ? ["compile"] : ["emit", kind];
      const due = execFileSync(setting("TYPELAB"), [...verb, "--lang", lang, "-"], { input });
      const named = due.toString().replaceAll("<stdin>", `program.${lang}`);
      assert.equal(await visit.find(".listing").textContent(), named, `${lang} ${kind}`);
      if (["ir", "parse", "phases"].includes(kind)) continue;
      await visit.find(".listing [data-lights]").dispatchEvent("mouseover");
      assert.notEqual(await visit.lit(), "", `${lang} ${kind}`);
    }
  }
});

check("target code lights the statement that it comes from", async (visit) => {
  const programs = {
    spl: "glob { } proc { } func { } main { var { x } x = 1 ; print 77 }",
    recspl: "main begin skip ; print 77 ; end",
    yasl: "program p; begin print 1; print 77; end.",
    bpl: "void main(void) { write(1);\nwrite(77); }",
  };
  for (const [lang, code] of Object.entries(programs)) {
    await visit.edit(lang, code, { view: "listings" });
    await visit.find(".listing [data-lights]", "77").dispatchEvent("mouseover");
    assert.match(await visit.lit(), /^(print 77|write\(77\)) ?;?$/, lang);
  }
});

check("stepping through a run, with arrays, pointers and var parameters", async (visit) => {
  const code = "void main(void) {\nint a[3]; int *p;\np = &a[1];\n*p = 7;\nwrite(a[1]);\n}";
  await visit.edit("bpl", code, { view: "steps" });
  await visit.press("Last");
  await visit.sees(".so-far", "7");
  await visit.press("Back");
  await visit.sees(".says", "Line 5");
  assert.deepEqual(await visit.texts(".frame.active .cell"), ["0", "7", "0", "→ a[1]"]);
  assert.deepEqual(await visit.texts(".so-far pre"), [""]);
  assert.match(await visit.lit("current"), /^write\(a\[1\]\)/);
  await visit.sees(".arrow");

  const yasl =
    "program p; var n: int;\nproc f(var m: int); begin\nm = 5; end;\nbegin n = 4; f(n); end.";
  await visit.edit("yasl", yasl, { view: "steps", step: 3 });
  assert.deepEqual(await visit.texts(".cell"), ["4", "→ n = 4"]);
  await visit.sees(".arrow");
});

check("stepping through the checker", async (visit) => {
  await visit.edit("cuppa4", SHADOWING, { view: "checker", step: 4 });
  await visit.press("Next");
  await visit.sees(".says", "Look up x: it is the variable of line 3.");
  assert.deepEqual(await visit.texts("#view tr"), ["xintvariablehidden", "xstringvariable"]);
  await visit.press("Next");
  await visit.sees(".says", "Close the scope");
  assert.deepEqual(await visit.texts("#view tr"), ["xintvariable"]);
});
