// A rule in words and in figures, with its examples.

import { ask } from "../backend";
import { type Child, button, make } from "../dom";
import { figure } from "../figure";
import { prose } from "../words";
import { closeDialog, openDialog } from "./dialog";
import type { Shell } from "./shell";

export async function explain(shell: Shell, lang: string, name: string): Promise<void> {
  const rule = await ask("rule", { lang, name });
  const example = (title: string, code: string | null): Child => {
    if (code === null) return null;
    const open = (): void => {
      closeDialog();
      shell.edit(lang, code);
    };
    const heading = make("div", "toolbar", make("h3", {}, title), button("Edit", "small", open));
    return make("section", {}, heading, make("pre", "code", code));
  };
  const sort = make("small", {}, `${shell.language(lang).title} ${rule.sort}`);
  openDialog(
    make("span", {}, make("code", {}, name), " ", sort),
    make("p", "lead", prose(rule.statement)),
    rule.reason && make("p", {}, make("b", {}, "Why: "), prose(rule.reason)),
    make("div", "gallery", ...rule.figures.map((shown) => figure(shown, name))),
    make("div", "examples", example("At fault", rule.broken), example("Valid", rule.valid)),
  );
}
