import assert from "node:assert/strict";
import { test } from "node:test";

import { plainPage, withPolicy } from "../src/page";

// The SHA-256 of "abc", from the standard's own example.
const ABC = "'sha256-ungWv48Bz+pBQUDeXa4iI7ADYaOWF3qctBD/YfIAFa0='";

test("only a script outside `main` is allowed", () => {
  const page = "<head></head><main><script>x</script></main><script>abc</script>";
  assert.ok(withPolicy(page).includes(`style-src 'none'; script-src ${ABC}">`));
});

test("a message stays text", () => {
  const page = withPolicy(plainPage("<script>abc</script> &lt;"));
  assert.ok(page.includes("<pre>&lt;script>abc&lt;/script> &amp;lt;</pre>"));
  assert.ok(page.includes("default-src 'none'") && page.includes("script-src 'none'"));
});

test("what cannot take a policy is not shown", () => {
  assert.throws(() => withPolicy("<p>no head</p>"), /did not write a page/);
});
