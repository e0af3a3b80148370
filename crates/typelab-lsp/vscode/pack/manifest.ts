// The packed extension's package.json.

import type { Description, Language } from "../src/description";
import { scopeName } from "./language";

export const configurationFile = (language: Language): string =>
  `languages/${language.name}.configuration.json`;

export const grammarFile = (language: Language): string =>
  `languages/${language.name}.tmLanguage.json`;

export function manifest(compiler: Description): object {
  const { program, version, languages } = compiler;
  const titles = languages.map((language) => language.title).join(", ");
  return {
    name: program.toLowerCase().replaceAll("_", "-"),
    displayName: program,
    description: `Check, run and derive programs in ${titles}`,
    version,
    publisher: "typelab",
    license: "MIT OR Apache-2.0",
    categories: ["Programming Languages", "Education"],
    // The oldest that vscode-languageclient works in.
    engines: { vscode: "^1.91.0" },
    main: "extension.js",
    activationEvents: languages.map((language) => `onLanguage:${language.name}`),
    // Checking runs no code of the workspace, and no workspace can choose the command.
    capabilities: { untrustedWorkspaces: { supported: true } },
    contributes: {
      ...languageContributions(languages),
      ...commandContributions(compiler),
      configuration: { title: program, properties: settings(program) },
      taskDefinitions: [{ type: program }],
    },
    compiler,
  };
}

function languageContributions(languages: Language[]): object {
  // Some themes ignore the server's colours unless told, and the server knows the words in scope.
  const defaults = {
    "editor.semanticHighlighting.enabled": true,
    "editor.wordBasedSuggestions": "off",
  };
  return {
    languages: languages.map((language) => ({
      id: language.name,
      aliases: [language.title],
      extensions: [`.${language.name}`],
      configuration: configurationFile(language),
    })),
    grammars: languages.map((language) => ({
      language: language.name,
      scopeName: scopeName(language),
      path: grammarFile(language),
    })),
    configurationDefaults: Object.fromEntries(languages.map(({ name }) => [`[${name}]`, defaults])),
  };
}

function commandContributions({ program, languages }: Description): object {
  const item = (name: string, among: Language[]): object => ({
    command: `${program}.${name}`,
    when: among.map((language) => `resourceLangId == ${language.name}`).join(" || ") || "false",
  });
  const runnable = languages.filter((language) => language.runs);
  const run = item("run", runnable);
  const derive = item("derive", languages);
  const deriveLine = item("deriveLine", languages);
  const commands = [
    { name: "run", title: "Run Program", icon: "$(play)" },
    { name: "derive", title: "Show Derivation", icon: "$(type-hierarchy)" },
    { name: "deriveLine", title: "Show Derivation of This Line" },
    { name: "restart", title: "Restart Language Server" },
  ];
  return {
    commands: commands.map(({ name, ...looks }) => ({
      command: `${program}.${name}`,
      category: program,
      ...looks,
    })),
    menus: {
      commandPalette: [run, derive, deriveLine],
      "editor/title/run": [run],
      "editor/title": [{ ...derive, group: "navigation" }],
      "editor/context": [{ ...deriveLine, group: "navigation@9" }],
    },
  };
}

function settings(program: string): object {
  return {
    [`${program}.path`]: {
      type: "string",
      default: "",
      // Only the user's own settings can give it, and never a folder's.
      scope: "machine",
      description: `The full path of the ${program} command. If blank, it is looked for on the PATH.`,
    },
    [`${program}.strict`]: {
      type: "boolean",
      default: false,
      description: "Reject forms that only some of a course's documents allow.",
    },
  };
}
