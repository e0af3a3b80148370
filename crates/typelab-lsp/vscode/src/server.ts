// The language server, which gives diagnostics, fixes, hover, navigation, completion and colours.

import { LanguageClient } from "vscode-languageclient/node";

import type { Compiler } from "./compiler";

export class Server {
  private client: LanguageClient | undefined;
  /** Starts and stops take turns, so that quick changes to the settings leave one server. */
  private lastTurn: Promise<void> = Promise.resolve();

  constructor(private readonly compiler: Compiler) {}

  restart(): Promise<void> {
    return this.inTurn(async () => {
      await this.end();
      await this.start();
    });
  }

  stop(): Promise<void> {
    return this.inTurn(() => this.end());
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    // The client has already shown the user why it failed.
    this.lastTurn = this.lastTurn.then(work).catch(console.error);
    return this.lastTurn;
  }

  private async start(): Promise<void> {
    const { name, languages } = this.compiler;
    const invocation = this.compiler.invocation("lsp");
    if (invocation !== undefined) {
      const documentSelector = languages.map((language) => ({ language: language.name }));
      this.client = new LanguageClient(name, name, invocation, { documentSelector });
      await this.client.start();
    }
  }

  private async end(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    await client?.dispose().catch(console.error);
  }
}
