// `npm run vsix -- COMMAND [OUT]`: packs the extension for the languages of COMMAND.

import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";

import { createVSIX } from "@vscode/vsce";
import { buildSync } from "esbuild";

import type { Description } from "../src/description";
import { configuration, grammar } from "./language";
import { configurationFile, grammarFile, manifest } from "./manifest";

/** npm runs a script in its package's folder, but the user's paths start where npm was called. */
const CALLER = process.env.INIT_CWD ?? process.cwd();

async function main([command, out, ...extra]: string[]): Promise<void> {
  if (command === undefined || extra.length > 0) {
    throw new Error("usage: npm run vsix -- COMMAND [OUT.vsix]");
  }
  const compiler = describe(command);
  const packagePath = path.resolve(CALLER, out ?? `${compiler.program}-${compiler.version}.vsix`);
  const stage = fs.mkdtempSync(path.join(tmpdir(), "vsix-"));
  try {
    for (const [name, text] of files(compiler)) {
      fs.mkdirSync(path.dirname(path.join(stage, name)), { recursive: true });
      fs.writeFileSync(path.join(stage, name), text);
    }
    // With a fixed date, the same files give the same package.
    process.env.SOURCE_DATE_EPOCH ??= "946684800";
    const leniency = { allowMissingRepository: true, skipLicense: true };
    await createVSIX({ cwd: stage, packagePath, dependencies: false, ...leniency });
  } finally {
    fs.rmSync(stage, { recursive: true });
  }
}

function describe(command: string): Description {
  const file = path.basename(command) === command ? command : path.resolve(CALLER, command);
  try {
    const json = execFileSync(file, ["lsp", "--describe"], { encoding: "utf8" });
    return JSON.parse(json) as Description;
  } catch (cause) {
    throw new Error(`\`${command} lsp --describe\` lists no languages: ${String(cause)}`);
  }
}

/** All that goes into the package: each file's name and text. */
function files(compiler: Description): [string, string][] {
  const json = (value: object): string => JSON.stringify(value, null, 2);
  const readme = fs
    .readFileSync("pack/readme.md", "utf8")
    .replaceAll("{program}", () => compiler.program)
    .replaceAll("{titles}", () => compiler.languages.map((it) => it.title).join(", "));
  const { script, sources } = bundle();
  return [
    ["package.json", json(manifest(compiler))],
    ["readme.md", readme],
    ["extension.js", script],
    ["ThirdPartyNotices.txt", notices(sources)],
    [".vscodeignore", ""],
    ...compiler.languages.flatMap((language): [string, string][] => [
      [configurationFile(language), json(configuration(language))],
      [grammarFile(language), json(grammar(language))],
    ]),
  ];
}

function bundle(): { script: string; sources: string[] } {
  const { outputFiles, metafile } = buildSync({
    entryPoints: ["src/extension.ts"],
    bundle: true,
    minify: true,
    platform: "node",
    target: "node20",
    external: ["vscode"],
    metafile: true,
    write: false,
  });
  const script = outputFiles.map((file) => file.text).join("");
  return { script, sources: Object.keys(metafile.inputs) };
}

/** The licence of each package that has code in the bundle. */
function notices(sources: string[]): string {
  const folders = sources.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
  const parts = [...new Set(folders)].sort().map((folder) => {
    const licence = fs.readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    if (licence === undefined) {
      throw new Error(`${folder} has no licence to pass on`);
    }
    return `${path.basename(folder)}\n\n${fs.readFileSync(path.join(folder, licence), "utf8")}`;
  });
  return parts.join("\n\n");
}

try {
  await main(process.argv.slice(2));
} catch (error) {
  console.error(`error: ${(error as Error).message}`);
  process.exitCode = 2;
}
