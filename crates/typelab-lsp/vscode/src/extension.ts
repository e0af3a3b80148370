// Where VS Code starts the extension: it connects the commands and settings to their work.

import * as vscode from "vscode";

import { Compiler } from "./compiler";
import { DerivationPanel } from "./derivation";
import { run } from "./run";
import { Server } from "./server";

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const compiler = new Compiler(context.extension);
  const derivation = new DerivationPanel(compiler);
  const derive = async (document: vscode.TextDocument, line?: number): Promise<void> => {
    await derivation.show({ document, line });
    derivation.reveal();
  };
  server = new Server(compiler);
  context.subscriptions.push(
    programCommand(compiler, "run", (editor) => run(compiler, editor.document)),
    programCommand(compiler, "derive", (editor) => derive(editor.document)),
    programCommand(compiler, "deriveLine", (editor) =>
      derive(editor.document, editor.selection.active.line + 1),
    ),
    vscode.commands.registerCommand(`${compiler.name}.restart`, () => server?.restart()),
    vscode.workspace.onDidSaveTextDocument((document) => derivation.refresh(document)),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration(compiler.name)) {
        await server?.restart();
      }
    }),
  );
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}

/** A command that works on a program: the one whose button was pressed, or the active one. */
function programCommand(
  compiler: Compiler,
  name: string,
  work: (editor: vscode.TextEditor) => Promise<void>,
): vscode.Disposable {
  return vscode.commands.registerCommand(`${compiler.name}.${name}`, async (file?: unknown) => {
    const editor =
      file instanceof vscode.Uri
        ? await vscode.window.showTextDocument(file)
        : vscode.window.activeTextEditor;
    if (editor && compiler.languages.some((it) => it.name === editor.document.languageId)) {
      await work(editor);
    } else {
      const titles = compiler.languages.map((language) => language.title).join(", ");
      void vscode.window.showErrorMessage(`Open a program in one of these first: ${titles}.`);
    }
  });
}
