// Runs a program in a terminal, where it can read its input.

import * as vscode from "vscode";

import type { Compiler } from "./compiler";
import { placeOf } from "./files";

/** A task starts its process without a shell, and keeps the terminal open when that has ended. */
export async function run(compiler: Compiler, document: vscode.TextDocument): Promise<void> {
  if (!vscode.workspace.isTrusted) {
    const problem = "VS Code opens a terminal only in a folder that you trust.";
    if (await vscode.window.showWarningMessage(problem, "Manage trust")) {
      await vscode.commands.executeCommand("workbench.trust.manage");
    }
    return;
  }
  // Saved, so that a click on an error in the terminal opens the user's own file.
  if (document.isDirty && !document.isUntitled) {
    await document.save();
  }
  const place = await placeOf(document);
  const invocation = compiler.invocation("run", "--lang", document.languageId, "--", place.name);
  if (invocation === undefined) {
    await place.release();
    return;
  }
  const { command, args } = invocation;
  const process = new vscode.ProcessExecution(command, args, { cwd: place.folder });
  const [type, scope] = [compiler.name, vscode.TaskScope.Workspace];
  const task = new vscode.Task({ type }, scope, `run ${place.name}`, type, process, []);
  task.presentationOptions = { focus: true, clear: true, echo: false, showReuseMessage: false };

  // The last run may still be waiting for input, or be in an endless loop.
  const earlier = vscode.tasks.taskExecutions.filter((it) => it.task.definition.type === type);
  await Promise.all(earlier.map(terminate));
  try {
    await endOf(await vscode.tasks.executeTask(task));
  } finally {
    await place.release();
  }
}

function terminate(execution: vscode.TaskExecution): Promise<void> {
  const ended = endOf(execution);
  execution.terminate();
  return ended;
}

function endOf(execution: vscode.TaskExecution): Promise<void> {
  return new Promise((resolve) => {
    const listener = vscode.tasks.onDidEndTask((event) => {
      if (event.execution === execution) {
        listener.dispose();
        resolve();
      }
    });
  });
}
