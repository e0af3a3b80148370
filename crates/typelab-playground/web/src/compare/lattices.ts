// The order of each language's types.

import { ask } from "../backend";
import { byId, fill } from "../dom";
import type { Parts } from "../shell/link";
import type { Page } from "../shell/shell";

export class LatticesPage implements Page {
  readonly name = "lattices";
  readonly title = "Lattices";

  async open(): Promise<void> {
    // The only markup that the compilers write. It comes from the languages, with no user's text.
    const parsed = new DOMParser().parseFromString(await ask("lattices", {}), "text/html");
    fill(byId(this.name, HTMLElement), ...parsed.body.childNodes);
  }

  parts(): Parts {
    return [];
  }
}
