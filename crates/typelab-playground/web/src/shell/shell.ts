// The frame around the pages: it goes between them, and keeps the address in step with their state.

import { ask } from "../backend";
import { button, byId, fill, make } from "../dom";
import { afterPause } from "../pacing";
import type { Catalogue, Language, Link } from "../protocol";
import { type Parts, programParts, writeLink } from "./link";
import { dismiss, notify } from "./notice";
import { keep, recall } from "./storage";

/** Browsers refuse addresses not much longer than this. */
const LONGEST_LINK = 1_000_000;

/** Browsers also refuse to change the address many times a second. */
const PAUSE_MILLISECONDS = 300;

export interface Page {
  /** Its name in links, and the id of its element. */
  readonly name: string;
  readonly title: string;
  /** Shows what `link` says. It chooses for itself where the link is silent. */
  open(link: Link): Promise<void>;
  /** Its whole state. */
  parts(): Parts;
  /** Withdraws the results that it shows, as another link is about to open. */
  forget?(): void;
  /** Brings them back, as it is shown again without a link. */
  resume?(): void;
}

export class Shell {
  private pages: Page[] = [];
  private current: Page | undefined;
  private readonly opened = new Set<Page>();
  /** Links open one after another, and while one does, the address is left alone. */
  private opening: Promise<void> = Promise.resolve();
  private waiting = 0;

  /** A page calls this when its state has changed. */
  readonly changed = afterPause(PAUSE_MILLISECONDS, () => this.save());

  constructor(readonly catalogue: Catalogue) {}

  async start(pages: Page[]): Promise<void> {
    this.pages = pages;
    const tabs = pages.map((page) =>
      button(page.title, { "data-page": page.name }, () => this.go(page)),
    );
    fill(byId("pages", HTMLElement), ...tabs);
    byId("share", HTMLElement).addEventListener("click", () => void this.share());
    window.addEventListener("hashchange", ({ newURL }) => void this.follow(new URL(newURL).hash));
    window.addEventListener("pagehide", () => this.store());
    // After a reload, the tab may know of keystrokes that never reached the address.
    const isReloaded = recall("address", "sessionStorage") === location.hash;
    const latest = isReloaded ? recall("state", "sessionStorage") : null;
    await this.follow(latest ?? (location.hash || (recall("last") ?? "")));
  }

  language(name: string | null): Language {
    const { languages, first } = this.catalogue;
    const found = [name, first].flatMap((wanted) => languages.filter((it) => it.name === wanted));
    if (!found[0]) throw new Error("this playground has no language");
    return found[0];
  }

  /** Opens a link, and says what is wrong with it. */
  follow(fragment: string): Promise<void> {
    this.current?.forget?.();
    this.waiting++;
    const turn = this.opening.then(() => this.open(fragment)).finally(() => this.waiting--);
    this.opening = turn.catch(() => undefined);
    return turn;
  }

  /** Opens a program in the editor. The browser's Back returns from there. */
  edit(lang: string, code: string, stdin = ""): void {
    this.save();
    location.hash = writeLink(programParts(lang, code, stdin));
  }

  /** What is stored under `name`, read as a link. */
  stored(name: string): Promise<Link> {
    return ask("link", { fragment: recall(name) ?? "" });
  }

  private async open(fragment: string): Promise<void> {
    dismiss();
    const link = await ask("link", { fragment });
    const page = this.pages.find(({ name }) => name === link.page) ?? this.pages[0];
    if (!page) return;
    this.show(page);
    this.opened.add(page);
    // The page may find faults of its own, such as a question that it does not have.
    await page.open(link);
    if (link.faults.length > 0) {
      notify(`This link is damaged: ${link.faults.join("; ")}. The rest of it is shown.`);
    }
  }

  private async go(page: Page): Promise<void> {
    this.save();
    this.show(page);
    if (this.opened.has(page)) {
      page.resume?.();
    } else {
      this.opened.add(page);
      await page.open(await this.stored(`page/${page.name}`));
    }
    this.save();
  }

  private show(shown: Page): void {
    this.current = shown;
    for (const page of this.pages) {
      byId(page.name, HTMLElement).hidden = page !== shown;
      const tab = document.querySelector(`[data-page="${page.name}"]`);
      if (tab) tab.ariaCurrent = page === shown ? "page" : null;
    }
  }

  private link(): string {
    const page = this.current === this.pages[0] ? null : (this.current?.name ?? null);
    return writeLink([["page", page], ...(this.current?.parts() ?? [])]);
  }

  private address(link: string): string | null {
    return link.length <= LONGEST_LINK ? `${location.href.replace(/#.*/, "")}#${link}` : null;
  }

  private save(): void {
    if (this.waiting > 0) {
      this.changed();
      return;
    }
    const link = this.link();
    try {
      history.replaceState(null, "", this.address(link) ?? "#");
    } catch {
      // A frame in a learning system may forbid that. Share and the storage still work.
    }
    this.store(link);
  }

  private store(link: string = this.link()): void {
    if (!this.current || this.waiting > 0) return;
    const isKept = keep("state", link, "sessionStorage");
    keep("address", isKept ? location.hash : "none", "sessionStorage");
    keep("last", link);
    keep(`page/${this.current.name}`, link);
  }

  private async share(): Promise<void> {
    this.save();
    const address = this.address(this.link());
    if (address === null) {
      notify("This is too long for a link. Save it as a file.");
      return;
    }
    try {
      await navigator.clipboard.writeText(address);
      notify("The link is copied. It holds all that this page shows.", "good");
    } catch {
      const field = make("input", { value: address, readonly: "", "aria-label": "Link" });
      notify("Copy this link:", "good", field);
      field.select();
    }
  }
}
