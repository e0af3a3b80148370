// One tab with the playground in it, and what a user does there.

import { pathToFileURL } from "node:url";
import {
  type Browser,
  type BrowserContextOptions,
  type Locator,
  type Page,
  chromium,
} from "playwright-core";

/** The machine may be busy, and no test is about speed. */
const PATIENCE_MILLISECONDS = 60_000;

export function setting(name: string): string {
  const value = process.env[name];
  if (!value) throw new Error(`${name} is not set; start this through \`cargo xtask\``);
  return value;
}

export function launch(): Promise<Browser> {
  const args = ["--disable-gpu", "--disable-quic"];
  return chromium.launch({ executablePath: setting("CHROMIUM"), args });
}

/** A link as one writes it by hand. */
export function link(parts: Record<string, string | number>): string {
  const written = Object.entries(parts).map(([name, it]) => `${name}=${encodeURIComponent(it)}`);
  return `#${written.join("&")}`;
}

export class Visit {
  /** Requests that left the page, and errors that it logged or threw. */
  readonly complaints: string[] = [];
  file = setting("PLAYGROUND");

  private constructor(readonly page: Page) {
    page.setDefaultTimeout(PATIENCE_MILLISECONDS);
    page.on("pageerror", (error) => this.complaints.push(error.message));
    page.on("console", (line) => line.type() === "error" && this.complaints.push(line.text()));
    page.context().on("request", (request) => {
      const url = request.url();
      const isOwn = url.startsWith(pathToFileURL(this.file).href) || /^(blob|data):/.test(url);
      if (!isOwn) this.complaints.push(`a request for ${url}`);
    });
  }

  static async begin(browser: Browser, options: BrowserContextOptions = {}): Promise<Visit> {
    const context = await browser.newContext({
      viewport: { width: 1366, height: 768 },
      ...options,
    });
    return new Visit(await context.newPage());
  }

  end(): Promise<void> {
    return this.page.context().close();
  }

  /** Loads the page afresh. */
  async go(fragment = ""): Promise<void> {
    await this.page.goto("about:blank");
    await this.page.goto(pathToFileURL(this.file).href + fragment);
  }

  /** Opens a program, and waits for its verdict and its view. */
  async edit(
    lang: string,
    code: string,
    more: Record<string, string | number> = {},
  ): Promise<void> {
    await this.go(link({ lang, code, ...more }));
    await this.settled();
  }

  async settled(): Promise<void> {
    await this.verdict();
    await this.find("#view[aria-busy=false]").waitFor({ state: "attached" });
  }

  verdict(): Promise<string | null> {
    return this.find("#verdict[data-verdict]").getAttribute("data-verdict");
  }

  /** The first element that fits `selector` and holds `text`. */
  find(selector: string, text?: string | RegExp): Locator {
    return this.page.locator(selector, { hasText: text }).first();
  }

  sees(selector: string, text?: string | RegExp): Promise<void> {
    return this.find(selector, text).waitFor();
  }

  texts(selector: string): Promise<string[]> {
    return this.page.locator(selector).allTextContents();
  }

  press(name: string): Promise<void> {
    return this.page.getByRole("button", { name, exact: true }).click();
  }

  async view(name: string): Promise<void> {
    await this.page.getByRole("tab", { name }).click();
    await this.settled();
  }

  /** Types at the end of the program. */
  async type(text: string): Promise<void> {
    await this.find("#editor .cm-content").press("Control+End");
    await this.page.keyboard.type(text);
  }

  async code(): Promise<string> {
    return (await this.texts("#editor .cm-line")).join("\n");
  }

  /** The text that is lit in the editor. */
  async lit(mark = "lit"): Promise<string> {
    return (await this.texts(`#editor .${mark}`)).join("");
  }

  async run(): Promise<[output: string | null, status: string | null]> {
    await this.press("Run");
    return this.outcome();
  }

  async outcome(): Promise<[output: string | null, status: string | null]> {
    const output = this.find("#output[data-status]");
    return [await output.textContent(), await output.getAttribute("data-status")];
  }
}
