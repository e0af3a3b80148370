// The menu of programs: one's own draft, the corpus's programs and each rule's examples.

import { ask } from "../backend";
import { byId, fill, grouped, option } from "../dom";
import type { Example } from "../protocol";
import type { Shell } from "../shell/shell";
import { recall } from "../shell/storage";

interface Start {
  code: string;
  stdin: string;
}

export class Examples {
  private readonly menu = byId("examples", HTMLSelectElement);
  private readonly draftOption = option("draft", "What I last typed");
  private readonly known = new Map<string, Promise<Example[]>>();
  private lang = "";

  constructor(
    private readonly shell: Shell,
    choose: (code: string, stdin: string) => void,
  ) {
    this.menu.addEventListener("change", () => {
      void this.chosen().then((start) => start && choose(start.code, start.stdin));
    });
  }

  /** What to start on in `lang`: what was last typed in it, or else its first example. */
  async start(lang: string): Promise<Start> {
    return (await this.draft(lang)) ?? (await this.of(lang))[0] ?? { code: "", stdin: "" };
  }

  async list(lang: string): Promise<void> {
    if (lang === this.lang) return;
    this.lang = lang;
    const examples = await this.of(lang);
    if (lang !== this.lang) return;
    const groups = grouped(examples.map((it, index) => [it.group, option(`${index}`, it.title)]));
    this.draftOption.hidden = this.draftOption.disabled = recall(`draft/${lang}`) === null;
    fill(this.menu, option("", "Examples…"), this.draftOption, ...groups);
    this.deselect();
  }

  /** The text has been changed, so it is a draft and no longer an example. */
  offerDraft(): void {
    this.draftOption.hidden = this.draftOption.disabled = false;
    this.deselect();
  }

  /** The editor no longer shows what was chosen here. */
  deselect(): void {
    this.menu.value = "";
  }

  private async chosen(): Promise<Start | undefined> {
    const value = this.menu.value;
    if (value === "draft") return this.draft(this.lang);
    return value ? (await this.of(this.lang))[Number(value)] : undefined;
  }

  private async draft(lang: string): Promise<Start | undefined> {
    const { code, stdin } = await this.shell.stored(`draft/${lang}`);
    return code === null ? undefined : { code, stdin: stdin ?? "" };
  }

  private of(lang: string): Promise<Example[]> {
    const examples = this.known.get(lang) ?? ask("examples", { lang });
    this.known.set(lang, examples);
    // If the worker has died, its successor is asked the next time.
    examples.catch(() => this.known.delete(lang));
    return examples;
  }
}
