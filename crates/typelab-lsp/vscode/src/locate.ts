// Finds the command on this computer.

import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";

/** What the search depends on. */
export interface Computer {
  isWindows: boolean;
  home: string;
  searchPath: string;
  canRun: (file: string) => boolean;
}

/**
 * The full path of `program`, which `setting` gives unless it is blank. The error says what to do.
 *
 * No relative path counts, as it could name a file in a folder that the user has merely opened.
 */
export function locate(program: string, setting: string, computer = thisComputer()): string {
  const paths = computer.isWindows ? path.win32 : path.posix;
  // Windows would hand a `.bat` file to its shell, which interprets the arguments.
  const executable = (file: string): string =>
    computer.isWindows && !/\.exe$/i.test(file) ? `${file}.exe` : file;
  const given = unquote(setting.trim()).replace(/^~(?=[/\\])/, () => computer.home);
  if (given !== "") {
    const problem = `The setting ${program}.path is "${given}", which is not`;
    if (!paths.isAbsolute(given)) {
      throw new Error(`${problem} a full path.`);
    }
    if (!computer.canRun(executable(given))) {
      throw new Error(`${problem} a program.`);
    }
    return executable(given);
  }
  // An editor that was started from an icon may lack what a shell adds to the PATH.
  const usual = [".cargo", ".local"].map((folder) => paths.join(computer.home, folder, "bin"));
  const found = [...computer.searchPath.split(paths.delimiter).map(unquote), ...usual]
    .filter((folder) => paths.isAbsolute(folder))
    .map((folder) => executable(paths.join(folder, program)))
    .find(computer.canRun);
  if (found === undefined) {
    throw new Error(
      `The ${program} command was not found. Unpack its archive or install it with Cargo, and ` +
        `then put it on the PATH or give its place in the setting ${program}.path.`,
    );
  }
  return found;
}

/** Windows puts quotes around a path that is copied. */
function unquote(text: string): string {
  return text.replace(/^"(.*)"$/, "$1");
}

function thisComputer(): Computer {
  const isWindows = process.platform === "win32";
  return { isWindows, home: homedir(), searchPath: process.env.PATH ?? "", canRun };
}

function canRun(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
