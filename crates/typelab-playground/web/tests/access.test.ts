// The keyboard, screen readers and small screens.

import assert from "node:assert/strict";
import { check } from "./browser";
import { DRAWN, SCENES } from "./scenes";

check("the keyboard alone runs a program and goes through the views", async (visit) => {
  await visit.edit("cuppa4", "put 1 + 2;");
  const { keyboard } = visit.page;
  const tabTo = async (selector: string): Promise<void> => {
    for (let presses = 0; presses < 40; presses++) {
      if ((await visit.texts(`${selector}:focus`)).length > 0) return;
      await keyboard.press("Tab");
    }
    assert.fail(`Tab never reaches ${selector}`);
  };
  await tabTo("#editor .cm-content");
  await keyboard.press("Control+Enter");
  assert.deepEqual([await visit.outcome(), await visit.code()], [["3\n", "0"], "put 1 + 2;"]);
  await tabTo(".outline");
  await keyboard.press("End");
  assert.match(await visit.lit(), /^put 1 \+ 2/);
  await keyboard.press("ArrowRight");
  await visit.sees(".step", "1 + 2 : int");
  await tabTo("[role=tab]");
  await keyboard.press("ArrowRight");
  await visit.settled();
  await tabTo(".tree");
  await keyboard.press("End");
  assert.match(await visit.lit(), /2$/);
});

check(
  "every control has a name, and no page is wider than a phone",
  async (visit) => {
    for (const [scene, fragment] of Object.entries(SCENES)) {
      await visit.go(fragment);
      await visit.sees(DRAWN);
      const tree = await visit.find("body").ariaSnapshot();
      assert.doesNotMatch(
        tree,
        /- (button|combobox|textbox|slider|tab|tree|spinbutton)(:| \[|$)/m,
        scene,
      );
      const width = await visit.page.evaluate(() => document.documentElement.scrollWidth);
      assert.equal(width, 360, scene);
    }
  },
  { viewport: { width: 360, height: 740 } },
);
