// The verdict and the problems under the editor.

import { Refusal } from "../backend";
import { byId, fill } from "../dom";
import { type Remedies, problemItem } from "../problem";
import type { Checked } from "../protocol";
import { count, leftOut, sentence } from "../words";

const verdict = byId("verdict", HTMLElement);

/** Marks the verdict as out of date. Its words stay until the next, so that they do not flicker. */
export function withdrawVerdict(): void {
  delete verdict.dataset.verdict;
}

export function showReport(checked: Checked | Refusal, remedies: Remedies): void {
  const isRefusal = checked instanceof Refusal;
  const problems = isRefusal ? [] : checked.problems;
  const more = isRefusal ? 0 : checked.errors + checked.warnings - problems.length;
  const items = problems.map((problem) => problemItem(problem, remedies));
  fill(byId("problems", HTMLElement), ...items, leftOut(more, "problem"));
  byId("fix-all", HTMLElement).hidden = !problems.some(({ fix }) => fix?.isMechanical);

  const [tone, words] = isRefusal ? ["caution", `! ${sentence(checked.message)}`] : sum(checked);
  // A screen reader says the words again whenever they are set.
  if (verdict.textContent !== words) verdict.textContent = words;
  verdict.className = tone;
  verdict.dataset.verdict = isRefusal ? "refused" : checked.verdict;
}

function sum({ verdict, errors, warnings }: Checked): [tone: string, words: string] {
  if (verdict === "refused")
    return ["caution", "! Not judged: it passes a limit of the playground"];
  const also = warnings > 0 ? `, with ${count(warnings, "warning")}` : "";
  if (verdict === "ok") return [warnings > 0 ? "caution" : "good", `✓ Valid${also}`];
  const found = errors > 1 ? count(errors, "error") : `A ${verdict} error`;
  return ["bad", `✗ ${found}${also}`];
}
