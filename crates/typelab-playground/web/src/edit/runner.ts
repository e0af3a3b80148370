// Runs the program, a slice at a time, and shows what it writes.

import { Refusal, ask, orRefusal } from "../backend";
import { byId, fill, make } from "../dom";
import { type Remedies, problemItem } from "../problem";
import type { Ending, Program } from "../protocol";
import { prose, sentence } from "../words";

/** What a shell reports after Ctrl-C. */
const INTERRUPTED = 130;
const NOT_JUDGED = 2;

/** Output past this many characters goes into blocks, which are laid out only when in sight. */
const BLOCK = 8192;

export class Runner {
  private readonly output = byId("output", HTMLElement);
  private readonly results = byId("results", HTMLElement);
  private readonly stop = byId("stop", HTMLButtonElement);
  /** Stands for the run that is under way. */
  private current: object | null = null;
  /** The text that new output joins. */
  private last = new Text();

  constructor(private readonly remedies: Remedies) {
    this.stop.addEventListener("click", () => {
      this.end({ status: INTERRUPTED, problem: null, reason: "you stopped the program" });
      byId("run", HTMLElement).focus();
    });
  }

  clear(): void {
    this.current = null;
    this.stop.disabled = true;
    this.last = new Text();
    delete this.output.dataset.status;
    fill(this.output);
    fill(byId("ending", HTMLElement));
    this.announce("", "");
  }

  async run(program: Program, stdin: string): Promise<void> {
    this.clear();
    const run = (this.current = {});
    this.stop.disabled = false;
    this.announce("running…", "");
    let reply = await orRefusal(ask("run", { program, stdin }).then(() => nothingYet));
    while (this.current === run) {
      if (reply instanceof Refusal) {
        this.end({ status: NOT_JUDGED, problem: null, reason: reply.message });
        return;
      }
      this.write(reply.output);
      if (reply.ending) {
        this.end(reply.ending);
        return;
      }
      reply = await orRefusal(ask("resume", {}));
    }
  }

  private write(text: string): void {
    if (!text) return;
    const { scrollTop, clientHeight, scrollHeight } = this.results;
    const isAtEnd = scrollTop + clientHeight >= scrollHeight - 4;
    if (!this.last.isConnected) this.output.append(this.last);
    this.last.appendData(text);
    while (this.last.length > BLOCK) this.closeBlock();
    if (isAtEnd) this.results.scrollTop = this.results.scrollHeight;
  }

  /** A block ends with a line if it can, and never inside a character. */
  private closeBlock(): void {
    const start = this.last.substringData(0, BLOCK).replace(/[\uD800-\uDBFF]$/, "");
    const text = start.slice(0, start.lastIndexOf("\n") + 1) || start;
    const block = make("span", "block", text);
    block.style.containIntrinsicBlockSize = `auto ${text.split("\n").length}lh`;
    this.last.before(block);
    this.last.deleteData(0, text.length);
  }

  private end({ status, problem, reason }: Ending): void {
    this.current = null;
    this.stop.disabled = true;
    fill(
      byId("ending", HTMLElement),
      problem && problemItem(problem, this.remedies),
      reason && make("li", "problem warning", prose(sentence(reason))),
    );
    this.announce(`exit status ${status}`, status === 0 ? "good" : "bad");
    if (status !== 0) byId("ending", HTMLElement).scrollIntoView({ block: "nearest" });
    this.output.dataset.status = String(status);
  }

  private announce(words: string, tone: string): void {
    const exit = byId("exit", HTMLElement);
    [exit.textContent, exit.className] = [words, tone];
  }
}

const nothingYet: { output: string; ending: Ending | null } = { output: "", ending: null };
