// The command, as the user's settings give it.

import * as vscode from "vscode";

import type { Description } from "./description";
import { locate } from "./locate";

/** A file to start and its arguments. No shell ever sees them. */
export interface Invocation {
  command: string;
  args: string[];
}

export class Compiler {
  readonly name: string;
  readonly languages: Description["languages"];
  private readonly installing: vscode.Uri;

  constructor(extension: vscode.Extension<unknown>) {
    const description = (extension.packageJSON as { compiler: Description }).compiler;
    this.name = description.program;
    this.languages = description.languages;
    this.installing = vscode.Uri.joinPath(extension.extensionUri, "readme.md");
  }

  /** How to start `verb`. If the command is missing, the user is told how to get it instead. */
  invocation(verb: string, ...rest: string[]): Invocation | undefined {
    const settings = vscode.workspace.getConfiguration(this.name);
    const strict = settings.get<boolean>("strict") ? ["--strict"] : [];
    try {
      const command = locate(this.name, settings.get("path", ""));
      return { command, args: [verb, ...strict, ...rest] };
    } catch (error) {
      void this.offerHelp((error as Error).message);
      return undefined;
    }
  }

  private async offerHelp(problem: string): Promise<void> {
    const [install, setPath] = ["How to install", "Set the path"];
    const choice = await vscode.window.showErrorMessage(problem, install, setPath);
    if (choice === install) {
      await vscode.commands.executeCommand("markdown.showPreview", this.installing);
    } else if (choice === setPath) {
      await vscode.commands.executeCommand("workbench.action.openSettings", `${this.name}.path`);
    }
  }
}
