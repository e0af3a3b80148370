// Every corpus case gets from the page what it gets from the command line.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { check } from "./browser";
import { link, setting } from "./visit";

interface Result {
  name: string;
  verdict: string | undefined;
  /** The output and the exit status. */
  run: [string, string] | null;
}

interface Case extends Result {
  code: string;
  stdin: string;
}

/** Runs in the page, as a round trip for each step would take minutes. */
async function tryAll(cases: { name: string; link: string; runs: boolean }[]): Promise<Result[]> {
  const [verdict, output, run] = ["verdict", "output", "run"].map((id) =>
    document.getElementById(id),
  );
  if (!verdict || !output || !run) throw new Error("the page lacks an element");
  const set = (element: HTMLElement, name: string): Promise<string> =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        const value = element.getAttribute(name);
        if (value === null) return;
        observer.disconnect();
        resolve(value);
      });
      observer.observe(element, { attributeFilter: [name] });
    });
  const results: Result[] = [];
  for (const { name, link, runs } of cases) {
    // Two cases may have one text, and then only this part of their links differs.
    location.hash = `${link}&seed=${results.length}`;
    const result: Result = { name, verdict: await set(verdict, "data-verdict"), run: null };
    if (runs) {
      run.click();
      const status = await set(output, "data-status");
      result.run = [output.textContent, status];
    }
    const notice = document.getElementById("notice")?.textContent;
    results.push(notice ? { ...result, verdict: notice } : result);
  }
  return results;
}

const corpus = JSON.parse(readFileSync(setting("CASES"), "utf8")) as Record<string, Case[]>;

for (const [lang, cases] of Object.entries(corpus)) {
  check(`the ${cases.length} cases of ${lang}`, async (visit) => {
    await visit.edit(lang, "");
    const links = cases.map(({ name, code, stdin, run }) => ({
      name,
      link: link({ lang, code, stdin }),
      runs: run !== null,
    }));
    const due = cases.map(({ name, verdict, run }) => ({ name, verdict, run }));
    assert.deepEqual(await visit.page.evaluate(tryAll, links), due);
  });
}

check("the page has the command line's languages", async (visit) => {
  await visit.go();
  await visit.settled();
  const offered = await visit.texts("#language option");
  assert.deepEqual(
    offered.map((title) => title.toLowerCase()),
    Object.keys(corpus),
  );
});
