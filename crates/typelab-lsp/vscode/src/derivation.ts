// Shows a program's typing derivation beside it.

import { execFile } from "node:child_process";
import * as path from "node:path";

import * as vscode from "vscode";

import type { Compiler, Invocation } from "./compiler";
import { placeOf } from "./files";
import { plainPage, withPolicy } from "./page";

const LARGEST_PAGE = 32 << 20;

/** What the panel shows: a whole program, or one line of it. */
interface Subject {
  document: vscode.TextDocument;
  line?: number;
}

export class DerivationPanel {
  private panel: vscode.WebviewPanel | undefined;
  private subject: Subject | undefined;

  constructor(private readonly compiler: Compiler) {}

  async show(subject: Subject): Promise<void> {
    this.subject = subject;
    const page = await this.pageOf(subject);
    // A later request may have overtaken this one.
    if (page !== undefined && this.subject === subject) {
      const panel = (this.panel ??= this.open());
      panel.title = `Derivation of ${path.basename(subject.document.fileName)}`;
      panel.webview.html = withPolicy(page);
    }
  }

  reveal(): void {
    this.panel?.reveal(undefined, true);
  }

  /** Derives `document` again, if it is the one that is shown. */
  async refresh(document: vscode.TextDocument): Promise<void> {
    if (this.subject?.document === document) {
      await this.show({ ...this.subject });
    }
  }

  private open(): vscode.WebviewPanel {
    const where = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const options = { enableScripts: true, enableFindWidget: true, localResourceRoots: [] };
    const type = `${this.compiler.name}.derivation`;
    const panel = vscode.window.createWebviewPanel(type, "Derivation", where, options);
    panel.onDidDispose(() => {
      this.panel = this.subject = undefined;
    });
    return panel;
  }

  private async pageOf({ document, line }: Subject): Promise<string | undefined> {
    const place = await placeOf(document);
    const options = ["--lang", document.languageId, "--format", "html", "--color", "never"];
    const part = line === undefined ? [] : ["--line", String(line)];
    const invocation = this.compiler.invocation("derive", ...options, ...part, "--", place.name);
    try {
      return invocation && (await derive(invocation, place.folder));
    } finally {
      await place.release();
    }
  }
}

/** A program with a type error still has a page. One with a syntax error has only its messages. */
function derive({ command, args }: Invocation, cwd: string): Promise<string> {
  return new Promise((resolve) => {
    execFile(command, args, { cwd, maxBuffer: LARGEST_PAGE }, (error, page, messages) => {
      if (error?.code === "ERR_CHILD_PROCESS_STDIO_MAXBUFFER") {
        resolve(plainPage("The derivation is too large to show. Ask for that of one line."));
      } else {
        resolve(
          page || plainPage(`There is no derivation.\n\n${messages || (error?.message ?? "")}`),
        );
      }
    });
  });
}
