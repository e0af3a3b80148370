// Measures how soon the page is usable, and how soon a keystroke gets its diagnostics.

import { readFileSync } from "node:fs";
import { Visit, launch, setting } from "./visit";

const [OPENINGS, KEYSTROKES] = [9, 14];

/** A typist's, so the view beside the editor waits; and a thinker's, so it is redrawn in between. */
const PAUSES_MILLISECONDS = [150, 2000];

const browser = await launch();

function report(what: string, times: number[]): void {
  const sorted = times.toSorted((a, b) => a - b).map((time) => time.toFixed(0));
  const [best, median, worst] = [0, sorted.length >> 1, -1].map((at) => sorted.at(at) ?? "");
  console.log(`${what}: best ${best ?? ""} ms, median ${median ?? ""} ms, worst ${worst ?? ""} ms`);
}

/** From the start of navigation, in a fresh profile, until the first derivation is drawn. */
async function opening(): Promise<number> {
  const visit = await Visit.begin(browser);
  await visit.page.addInitScript(() => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector("[data-verdict]") || !document.querySelector(".focus *")) return;
      observer.disconnect();
      document.body.dataset.time = `${performance.now()}`;
    });
    observer.observe(document, { subtree: true, childList: true, attributes: true });
  });
  await visit.go();
  const time = await visit.find("[data-time]").getAttribute("data-time");
  await visit.end();
  return Number(time);
}

/** Runs in the page: from the next key's event until its verdict and problems are in the page. */
function nextKeystroke(): { time: Promise<number> } {
  const time = new Promise<number>((resolve) => {
    const watch = ({ timeStamp }: Event): void => {
      const observer = new MutationObserver(() => {
        if (!document.querySelector("[data-verdict]")) return;
        observer.disconnect();
        resolve(performance.now() - timeStamp);
      });
      observer.observe(document.body, { subtree: true, attributeFilter: ["data-verdict"] });
    };
    document.addEventListener("keydown", watch, { once: true, capture: true });
  });
  return { time };
}

/** Every other key makes a syntax error in the middle of the program, and the next mends it. */
async function typing(lang: string, code: string, pause: number): Promise<number[]> {
  const [visit, times] = [await Visit.begin(browser), [] as number[]];
  await visit.edit(lang, code);
  await visit.find("#editor .cm-content").press("Control+Alt+g");
  await visit.page.keyboard.type("500\n");
  for (let key = 0; key < KEYSTROKES; key++) {
    await visit.page.waitForTimeout(pause);
    const watching = await visit.page.evaluateHandle(nextKeystroke);
    await visit.page.keyboard.press(key % 2 ? "Backspace" : ")");
    times.push(await watching.evaluate(({ time }) => time));
  }
  await visit.end();
  return times;
}

const openings: number[] = [];
while (openings.length < OPENINGS) openings.push(await opening());
report("opening", openings);

const programs = JSON.parse(readFileSync(setting("PROGRAMS"), "utf8")) as Record<string, string>;
for (const [lang, code] of Object.entries(programs)) {
  for (const pause of PAUSES_MILLISECONDS) {
    const what = `${lang}, ${code.split("\n").length} lines, a key every ${pause} ms`;
    report(what, await typing(lang, code, pause));
  }
}
await browser.close();
