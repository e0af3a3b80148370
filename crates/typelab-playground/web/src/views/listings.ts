// The course's listings and its target code, as the command line prints them.

import { ask } from "../backend";
import { fill, make, option } from "../dom";
import { oneAtATime } from "../pacing";
import { lights, roving } from "../pointing";
import { problemItem } from "../problem";
import type { Link } from "../protocol";
import type { Parts } from "../shell/link";
import { leftOut } from "../words";
import type { Desk, View } from "./view";

export class ListingsView implements View {
  readonly name = "listings";
  readonly title = "Listings";
  private readonly menu = make("select", { "aria-label": "Listing" });
  private readonly area = roving(make("div", "scrolls"), "Text of the listing");
  readonly element = make("div", "framed", make("div", "toolbar", this.menu), this.area);
  private kind: string | null = null;

  constructor(private readonly desk: Desk) {
    const redraw = oneAtATime(() => this.draw());
    this.menu.addEventListener("change", () => {
      this.kind = this.menu.value;
      this.area.scrollTo(0, 0);
      redraw();
      desk.shell.changed();
    });
  }

  open(link: Link): void {
    this.kind = link.listing;
  }

  parts(): Parts {
    return [["listing", this.kind]];
  }

  async draw(): Promise<void> {
    const program = this.desk.program();
    const { listings } = this.desk.shell.language(program.lang);
    if (!listings.some(([name]) => name === this.kind)) this.kind = listings[0]?.[0] ?? null;
    fill(this.menu, ...listings.map(([name, about]) => option(name, about.replaceAll("`", ""))));
    this.menu.value = this.kind ?? "";
    const kind = this.menu.value;
    const listing = await ask("listing", { program, kind });
    const text = make("pre", { class: "listing", "data-kind": kind });
    for (const [piece, origin] of listing.pieces) {
      text.append(origin ? lights(make("span", {}, piece), origin) : piece);
    }
    const problems = listing.problems.map((problem) => problemItem(problem, this.desk));
    fill(this.area, make("ul", {}, ...problems), text, leftOut(listing.leftOut, "line"));
  }
}
