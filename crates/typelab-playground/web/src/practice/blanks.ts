// An exercise whose answers are chosen from menus, or typed.

import { button, fill, make, option } from "../dom";
import { prose } from "../words";
import { type Bind, type Field, type Form, SIGNS } from "./form";
import type { Blank, Exercise } from "./protocol";

export class BlanksForm implements Form {
  readonly element = make("div", "blanks");
  private readonly rows: { row: HTMLElement; field: Field; says: HTMLElement }[];

  constructor(
    private readonly blanks: Blank[],
    bind: Bind,
  ) {
    this.rows = blanks.map(({ label, choices }, slot) => {
      const id = `blank-${slot}`;
      const isTyped = choices.length === 0;
      const field = isTyped
        ? make("textarea", { id, rows: 6, spellcheck: false, autocapitalize: "off" })
        : make("select", { id }, option("", "Choose…"), ...choices.map((it) => option(it)));
      const check =
        isTyped && button("Check", "small", () => field.dispatchEvent(new Event("change")));
      const says = make("p", { role: "status" });
      const row = make(
        "div",
        "marked-row",
        make("label", { for: id }, prose(label)),
        bind(field, slot),
        check,
        says,
      );
      return { row, field, says };
    });
    fill(this.element, ...this.rows.map(({ row }) => row));
  }

  mark({ blanks = [] }: Exercise): boolean {
    this.rows.forEach(({ row, field, says }, slot) => {
      const { isRight = false, reason = "" } = blanks[slot] ?? {};
      const mark = field.value.trim() === "" ? "open" : isRight ? "right" : "wrong";
      const verdict = make("b", {}, `${SIGNS[mark]} ${isRight ? "Right." : "Not yet."} `);
      row.dataset.mark = mark;
      fill(says, ...(mark === "open" ? [] : [verdict, prose(reason)]));
    });
    return blanks.every(({ isRight }) => isRight);
  }

  key(): string[] {
    return this.blanks.map(({ key }) => key);
  }
}
