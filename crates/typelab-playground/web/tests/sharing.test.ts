// The address and the browser's storage.

import assert from "node:assert/strict";
import { check } from "./browser";
import { link } from "./visit";

/** `tests/links.rs` holds the reader to the same link. */
const PINNED =
  "#v=1&bytes=38&lang=cuppa4&code=get%20x%3B%0Aput%20%22%C3%A9%22%20%2B%20x%3B&stdin=4%0A&view=steps&step=20000";

check("a link of format 1 opens, and is written back as it was", async (visit) => {
  await visit.go(PINNED);
  await visit.settled();
  assert.equal(await visit.code(), 'get x;\nput "é" + x;');
  await visit.press("Share");
  assert.equal(new URL(visit.page.url()).hash, PINNED);
});

check("what is stored in format 1 is read", async (visit) => {
  await visit.page.addInitScript(() => {
    if (location.protocol !== "file:") return;
    const stored = {
      last: "lang=bpl",
      "draft/bpl": "v=1&bytes=4&code=mine",
      theme: "dark",
      size: "150",
    };
    for (const [name, value] of Object.entries(stored)) {
      localStorage.setItem(`typelab playground/1/${name}`, value);
    }
  });
  await visit.go();
  await visit.sees("#editor", "mine");
  await visit.sees('html[style*="dark"][style*="1.5"]');
});

check("what was typed survives a reload at once, and a later visit", async (visit) => {
  await visit.edit("cuppa4", "put 1;", { view: "tokens" });
  await visit.type(" put 2;");
  await visit.page.reload();
  await visit.sees("#editor", "put 1; put 2;");
  await visit.sees("[aria-selected=true]", "Tokens");
  await visit.go();
  await visit.sees("#editor", "put 1; put 2;");
});

check("the page works where nothing can be stored", async (visit) => {
  await visit.page.addInitScript(() => {
    const get = (): never => {
      throw new DOMException("refused", "SecurityError");
    };
    for (const area of ["localStorage", "sessionStorage"])
      Object.defineProperty(window, area, { get });
  });
  await visit.edit("cuppa4", "put 1;");
  await visit.type(" put 2;");
  assert.deepEqual(await visit.run(), ["1\n2\n", "0"]);
});

check("a damaged link gives a message, and what can be read of it", async (visit) => {
  const damaged = {
    [PINNED.slice(0, 60)]: "cut short",
    "#lang=cobol&code=x": "no language cobol",
    "#lang=cuppa4&code=%E0%A4%A": "hexadecimal",
    "#v=9": "newer playground",
    "#page=compare&question=none": "no such question",
    "#page=practice&kind=none": "no such kind",
  };
  for (const [fragment, words] of Object.entries(damaged)) {
    await visit.go(fragment);
    await visit.sees("#notice", words);
    await visit.sees("main:not([hidden]) .cm-content");
  }
});

check("text from a link or a program is never markup", async (visit) => {
  const markup = "<b id=planted>x</b></script>&amp;";
  const planted = visit.page.locator("#planted");
  const code = `string s = "${markup}"; put s;`;
  await visit.edit("cuppa4", code);
  assert.deepEqual(await visit.run(), [`${markup}\n`, "0"]);
  for (const view of [
    "Derivation",
    "Tree",
    "Symbols",
    "Tokens",
    "Listings",
    "Checker",
    "Stepper",
  ]) {
    await visit.view(view);
    assert.equal(await planted.count(), 0, view);
  }
  await visit.press("Last");
  await visit.sees(".cell", markup);
  await visit.go(link({ lang: markup, code: markup, [markup.slice(0, 2)]: 1 }));
  await visit.sees("#notice", "<b id=planted>");
  await visit.go(link({ page: "compare", "code.cuppa4": code, shown: "cuppa4" }));
  await visit.sees(".answer pre", markup);
  assert.equal(await planted.count(), 0);
});

check("the page's policy allows no address", async (visit) => {
  await visit.go();
  const policy = await visit.find("meta[http-equiv]").getAttribute("content");
  assert.match(policy ?? "", /^default-src 'none'; script-src 'sha256-[^']+' 'wasm-unsafe-eval';/);
  assert.doesNotMatch(policy ?? "", /connect-src|'self'|https?:|\*/);
});
