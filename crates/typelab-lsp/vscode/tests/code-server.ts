// A real VS Code: code-server on this computer's loopback address, seen through Chromium.

import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { createHash, randomUUID } from "node:crypto";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";

import { type Browser, type Locator, type Page, chromium } from "playwright-core";

const SETTINGS = {
  "workbench.startupEditor": "none",
  "files.autoSave": "off",
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "telemetry.telemetryLevel": "off",
  "editor.minimap.enabled": false,
  "editor.quickSuggestions": { other: "off" },
  "security.workspace.trust.startupPrompt": "never",
  // The terminal's text is then in the page, where a test can read it.
  "terminal.integrated.gpuAcceleration": "off",
};

/** A path that `cargo xtask interop vscode` gives. */
export function given(variable: string): string {
  const value = process.env[variable];
  if (value === undefined) {
    throw new Error(`${variable} is not set; run \`cargo xtask interop vscode\``);
  }
  return value;
}

export class Editor {
  readonly home = fs.mkdtempSync(path.join(tmpdir(), "vscode-"));
  /** The folder that is open. */
  readonly folder = path.join(this.home, "course");
  page!: Page;
  private server: ChildProcess | undefined;
  private browser: Browser | undefined;

  /** Installs the extension and opens a folder with `files`. The command is not on the PATH. */
  async start(files: Record<string, string>): Promise<void> {
    for (const [name, text] of Object.entries(files)) {
      write(path.join(this.folder, name), text);
    }
    write(path.join(this.home, "data/User/settings.json"), JSON.stringify(SETTINGS));
    const password = randomUUID();
    const address = await this.serve(password);
    const args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
    this.browser = await chromium.launch({ executablePath: given("CHROMIUM"), args });
    this.page = await this.browser.newPage({ viewport: { width: 1400, height: 800 } });
    this.page.setDefaultTimeout(120_000);
    await this.page.request.post(`${address}login`, { form: { password } });
    await this.page.goto(`${address}?folder=${encodeURIComponent(this.folder)}`);
  }

  async stop(): Promise<void> {
    await this.browser?.close();
    if (this.server?.pid !== undefined && this.server.exitCode === null) {
      // The whole group, as the server has started helpers.
      process.kill(-this.server.pid, "SIGKILL");
      await once(this.server, "exit");
    }
    fs.rmSync(this.home, { recursive: true, maxRetries: 5 });
  }

  /** Opens a file of the folder. */
  async open(name: string): Promise<void> {
    await this.page.getByRole("treeitem", { name, exact: true }).dblclick();
    await this.see(".tab.active", name);
    await this.page.locator(".editor-group-container.active .monaco-editor.focused").waitFor();
  }

  /** Chooses `title` in the Command Palette. */
  async command(title: string): Promise<void> {
    await this.page.keyboard.press("F1");
    await this.choose(title, ">");
  }

  /** Chooses `title` in the list that is open. */
  async choose(title: string, prefix = ""): Promise<void> {
    await this.page.locator(".quick-input-box input").fill(prefix + title);
    await this.page.locator(".quick-input-list").getByText(title, { exact: true }).first().click();
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
  }

  /** Waits until an element that matches `selector` shows `text`. */
  async see(selector: string, text: string | RegExp = ""): Promise<Locator> {
    const element = this.page.locator(selector).filter({ hasText: text, visible: true }).first();
    await element.waitFor();
    return element;
  }

  private async serve(password: string): Promise<string> {
    const codeServer = given("CODE_SERVER");
    const folders = ["--user-data-dir", path.join(this.home, "data")];
    const tools = [path.dirname(process.execPath), "/usr/bin", "/bin"].join(":");
    // Given the password itself, it would work out a slow hash for every request.
    const HASHED_PASSWORD = createHash("sha256").update(password).digest("hex");
    const env = { HOME: this.home, PATH: tools, HASHED_PASSWORD, EXTENSIONS_GALLERY: "{}" };
    const offline = ["--disable-telemetry", "--disable-update-check"];
    execFileSync(codeServer, [...folders, "--install-extension", given("VSIX")], { env });
    const args = [...folders, ...offline, "--bind-addr", "127.0.0.1:0"];
    const server = spawn(codeServer, args, { env, detached: true, stdio: "pipe" });
    this.server = server;
    let log = "";
    return new Promise((resolve, reject) => {
      server.stderr.on("data", (text: Buffer) => (log += text.toString()));
      server.stdout.on("data", (text: Buffer) => {
        log += text.toString();
        const address = /listening on (http:\S+\/)/.exec(log)?.[1];
        if (address !== undefined) {
          resolve(address);
        }
      });
      server.on("exit", () => {
        reject(new Error(`code-server has ended:\n${log}`));
      });
    });
  }
}

export function write(file: string, text: string): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}
