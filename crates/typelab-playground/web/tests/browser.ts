// The built page in Chromium, opened from `file://`. `cargo xtask` says where both are.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import type { BrowserContextOptions } from "playwright-core";
import { Visit, launch } from "./visit";

const browser = await launch();
after(() => browser.close());

/** A test in a fresh profile. It fails if the page makes any request, or logs any error. */
export function check(
  title: string,
  body: (visit: Visit) => Promise<void>,
  options: BrowserContextOptions = {},
): void {
  test(title, async () => {
    const visit = await Visit.begin(browser, options);
    try {
      await body(visit);
      assert.deepEqual(visit.complaints, []);
    } finally {
      await visit.end();
    }
  });
}
