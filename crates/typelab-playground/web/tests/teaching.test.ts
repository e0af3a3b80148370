// Comparing, the lattices, practice, and a teacher's own language.

import assert from "node:assert/strict";
import { check } from "./browser";
import { link, setting } from "./visit";

check("a question hides its answers until asked, and its programs are live", async (visit) => {
  await visit.go("#page=compare&question=negative-division");
  await visit.sees("[data-lang=cuppa4] .is-keyword");
  assert.deepEqual(await visit.texts(".answer"), Array<string>(5).fill("Show the answer"));
  await visit.press("Show the answer of Cuppa4");
  await visit.sees("[data-lang=cuppa4] .answer pre", "-4");
  assert.ok(await visit.find(".note").isHidden());
  await visit.press("Show all answers");
  await visit.sees(".note");

  await visit.find("[data-lang=cuppa4] .cm-content").press("Control+End");
  await visit.page.keyboard.insertText(" int i = 0.5;");
  await visit.sees("[data-lang=cuppa4] [data-tone=bad]", "init-assignable");
  await visit.page.reload();
  await visit.sees("[data-lang=cuppa4] [data-tone=bad]");
  await visit.press("Reset");
  await visit.sees("[data-lang=cuppa4] [data-tone=good]");
});

check("each question's five programs fit side by side on a laptop", async (visit) => {
  await visit.go("#page=compare");
  await visit.sees(".column");
  for (const question of await visit.texts("#compare option")) {
    await visit.find("#compare select").selectOption({ label: question });
    await visit.sees("#compare h2", question);
    const fitting = await visit.page.locator("#compare .cm-scroller").evaluateAll((all) => {
      const top = (it?: Element): number | undefined => it?.getBoundingClientRect().top;
      return all.filter((it) => top(it) === top(all[0]) && it.scrollWidth <= it.clientWidth).length;
    });
    assert.equal(fitting, 5, question);
    assert.deepEqual(await visit.texts("#compare .cm-lintRange, #compare .outcome"), []);
  }
});

check("the lattices", async (visit) => {
  await visit.go();
  await visit.press("Lattices");
  await visit.sees(".hasse", "float");
  assert.equal((await visit.texts(".hasse")).length, 5);
});

check("every kind of exercise is marked, in every language", async (visit) => {
  await visit.go("#page=practice");
  await visit.sees(".marked-row");
  const [kinds, languages] = ["Kind of exercise", "Language of the exercise"].map((name) =>
    visit.page.getByLabel(name),
  );
  for (const kind of (await kinds?.locator("option").allTextContents()) ?? []) {
    await kinds?.selectOption({ label: kind });
    await visit.sees("#practice h2", kind);
    const titles = (await languages?.isVisible()) ? ["RecSPL", "SPL", "YASL", "BPL", "Cuppa4"] : [];
    do {
      const label = titles.pop();
      if (label) await languages?.selectOption({ label });
      if (label) await visit.sees("#practice h3", new RegExp(`^${label}$`));
      await visit.press("Show the solution");
      await visit.sees(".praise", "right");
      await visit.press("Clear");
      await visit.sees("[data-mark=open]");
    } while (titles.length > 0);
  }
});

check("a wrong answer is told why, and survives a reload", async (visit) => {
  await visit.go("#page=practice&kind=predict-output&lang=yasl&seed=3");
  await visit.find("#practice textarea").fill("nonsense");
  await visit.press("Check");
  await visit.sees("[data-mark=wrong]", "Line 1 of the output");
  await visit.page.reload();
  await visit.sees("[data-mark=wrong]", "Line 1 of the output");
});

check("a derivation is marked step by step", async (visit) => {
  await visit.go("#page=practice&kind=fill-derivation&lang=cuppa4&seed=1");
  await visit.press("Show the solution");
  await visit.sees(".praise", "right");
  const type = visit.page.getByLabel("The type of step 1");
  await type.selectOption("");
  await visit.sees(".marked-row:first-child[data-mark=open]", "Choose its type");
  await type.selectOption("void");
  await visit.sees(".marked-row:first-child[data-mark=wrong]", "not void");
  await visit.sees(".marked-row[data-mark=wrong]", /Premise \d: /);
  await visit.sees(".marked-row .premise.marked");
});

check("a teacher's own language has the same page", async (visit) => {
  visit.file = setting("EXAMPLE_PLAYGROUND");
  const code = "int[3] a = {1, 2, 3};\na[1] = 7;\nput a;";
  await visit.go(link({ code, view: "steps", step: 3 }));
  await visit.settled();
  assert.deepEqual(await visit.texts("#language option"), ["Cuppa5"]);
  assert.deepEqual(await visit.texts(".cell"), ["1", "7", "3"]);
  assert.deepEqual(await visit.run(), ["[1, 7, 3]\n", "0"]);
  await visit.view("Derivation");
  await visit.sees(".step", "a[1] = 7");
});
