// Gives the command a file to read, for a document that may have none.

import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import * as path from "node:path";

import type { TextDocument } from "vscode";

export interface Place {
  folder: string;
  name: string;
  /** Deletes the file if it is a copy. */
  release: () => Promise<void>;
}

type Document = Pick<TextDocument, "fileName" | "isDirty" | "getText"> & {
  uri: { scheme: string };
};

/** The document's own file if that will do, and otherwise a copy of its text. */
export async function placeOf(document: Document): Promise<Place> {
  const { base, dir } = path.parse(document.fileName);
  const isSaved = document.uri.scheme === "file" && !document.isDirty;
  // VS Code replaces `${...}` in a task's arguments, and may run a command to do so.
  if (isSaved && !document.fileName.includes("${") && base !== "-") {
    return { folder: dir, name: base, release: () => Promise.resolve() };
  }
  const folder = await mkdtemp(path.join(tmpdir(), "program-"));
  const name = base.replace(/^-|[^\p{L}\p{N} ._-]/gu, "_");
  await writeFile(path.join(folder, name), document.getText());
  return { folder, name, release: () => rm(folder, { recursive: true, force: true }) };
}
