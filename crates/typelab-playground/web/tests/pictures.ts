// Takes screenshots: one small one into a `.png` file, or else every scene into a folder.

import { join } from "node:path";
import type { BrowserContextOptions } from "playwright-core";
import { DRAWN, SCENES } from "./scenes";
import { Visit, launch, setting } from "./visit";

const SCREENS = {
  desktop: { width: 1366, height: 768 },
  projector: { width: 1920, height: 1080 },
  phone: { width: 390, height: 844 },
};

/** Long enough for colours and the step in focus to follow the view. */
const SETTLING_MILLISECONDS = 400;

const [browser, out] = [await launch(), setting("OUT")];

async function take(options: BrowserContextOptions, paths: [string, string][]): Promise<void> {
  const visit = await Visit.begin(browser, options);
  for (const [fragment, path] of paths) {
    await visit.go(fragment);
    await visit.sees(DRAWN);
    if (fragment === SCENES.derivation) await visit.run();
    await visit.page.waitForTimeout(SETTLING_MILLISECONDS);
    await visit.page.screenshot({ path, fullPage: true });
  }
  await visit.end();
}

if (out.endsWith(".png")) {
  await take({ viewport: { width: 1100, height: 560 } }, [[SCENES.derivation ?? "", out]]);
} else {
  for (const [screen, viewport] of Object.entries(SCREENS)) {
    for (const colorScheme of ["light", "dark"] as const) {
      const path = (scene: string): string => join(out, `${screen}-${colorScheme}-${scene}.png`);
      const scenes = Object.entries(SCENES);
      await take(
        { viewport, colorScheme },
        scenes.map(([scene, link]) => [link, path(scene)]),
      );
    }
  }
}
await browser.close();
