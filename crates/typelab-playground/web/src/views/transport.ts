// The buttons and the slider that move a stepper.

import { button, make } from "../dom";
import { numeral } from "../words";

const PLAY_MILLISECONDS = 700;

export class Transport {
  /** The step that is wanted, from 1. The picture may be a moment behind. */
  step = 1;
  private count = 1;
  private readonly slider = make("input", { type: "range", min: 1, "aria-label": "Step" });
  private readonly counter = make("span", "counter");
  private readonly play = button("Play", "small", () => (this.timer ? this.pause() : this.start()));
  private timer = 0;
  private readonly moves = [
    button("First", "small", () => this.go(1)),
    button("Back", "small", () => this.go(this.step - 1)),
    button("Next", "small primary", () => this.go(this.step + 1)),
    button("Last", "small", () => this.go(this.count)),
  ];
  readonly element = make(
    "div",
    "toolbar transport",
    ...this.moves,
    this.play,
    this.slider,
    this.counter,
  );

  constructor(private readonly moved: () => void) {
    this.slider.addEventListener("input", () => this.go(this.slider.valueAsNumber));
    this.element.addEventListener("keydown", ({ key, target }) => {
      const by = { ArrowLeft: -1, ArrowRight: 1 }[key];
      if (by && target !== this.slider) this.go(this.step + by);
    });
  }

  /** Sets how many steps there are. `hasMore` says that the run goes on past them. */
  limit(count: number, hasMore = false): void {
    [this.count, this.step] = [count, Math.min(Math.max(this.step, 1), count)];
    [this.slider.max, this.slider.value] = [`${count}`, `${this.step}`];
    const total = `${numeral(count)}${hasMore ? "+" : ""}`;
    this.counter.textContent = `Step ${numeral(this.step)} of ${total}`;
    // A button that is truly disabled would lose the focus.
    this.moves.forEach((move, at) => (move.ariaDisabled = `${this.step === (at < 2 ? 1 : count)}`));
  }

  pause(): void {
    clearInterval(this.timer);
    [this.timer, this.play.textContent] = [0, "Play"];
  }

  private start(): void {
    if (this.step === this.count) this.go(1);
    this.play.textContent = "Pause";
    this.timer = window.setInterval(() => {
      this.go(this.step + 1);
      if (this.step === this.count) this.pause();
    }, PLAY_MILLISECONDS);
  }

  private go(step: number): void {
    this.step = Math.min(Math.max(step, 1), this.count);
    this.moved();
  }
}
