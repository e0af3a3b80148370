import assert from "node:assert/strict";
import { test } from "node:test";

import { type Computer, locate } from "../src/locate";

function unix(searchPath: string, ...files: string[]): Computer {
  return { isWindows: false, home: "/home/s", searchPath, canRun: (it) => files.includes(it) };
}

function windows(searchPath: string, ...files: string[]): Computer {
  return { ...unix(searchPath, ...files), isWindows: true, home: "C:\\Users\\s" };
}

test("the PATH comes first, and then the usual folders", () => {
  const [listed, usual] = ["/opt/bin/lab", "/home/s/.cargo/bin/lab"];
  assert.equal(locate("lab", "", unix("/bin:/opt/bin", usual, listed)), listed);
  assert.equal(locate("lab", " ", unix("/bin", usual, listed)), usual);
});

test("a relative folder on the PATH is passed over", () => {
  const computer = unix(".::bin", "lab", "bin/lab");
  assert.throws(() => locate("lab", "", computer), /lab command was not found.*setting lab\.path/);
});

test("the setting must be the full path of a program", () => {
  const computer = unix("/bin", "/bin/lab", "/home/s/my lab", "./lab");
  assert.equal(locate("lab", "~/my lab", computer), "/home/s/my lab");
  assert.throws(() => locate("lab", "./lab", computer), /"\.\/lab", which is not a full path/);
  assert.throws(() => locate("lab", "/gone", computer), /"\/gone", which is not a program/);
});

test("on Windows only an .exe counts, and a path may be in quotes", () => {
  const [exe, script] = ["D:\\My Tools\\lab.exe", "C:\\bin\\lab.bat"];
  const computer = windows('C:\\bin;"D:\\My Tools"', exe, script);
  assert.equal(locate("lab", "", computer), exe);
  assert.equal(locate("lab", `"${exe}"`, computer), exe);
  assert.equal(locate("lab", "D:\\My Tools\\lab", computer), exe);
  assert.throws(() => locate("lab", script, computer), /not a program/);
});
