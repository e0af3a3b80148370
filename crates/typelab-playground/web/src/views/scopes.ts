// An environment as boxes: one for each scope, the outermost first.

import { classes, make } from "../dom";
import { lights, roving } from "../pointing";
import { leftOut } from "../words";
import type { Environment } from "./protocol";

export function scopeBoxes(environment: Environment): HTMLElement {
  const boxes = environment.scopes.map((names) => {
    const bindings = names.map(({ name, type, place, isHidden }) => {
      const traits = classes("binding", { shadowed: isHidden });
      const note = isHidden && make("span", "unseen", " (hidden)");
      const binding = make("code", traits, `${name} : ${type}`, note);
      return place ? lights(binding, place) : binding;
    });
    return make("span", "scope-box", ...bindings, names.length === 0 && "no names");
  });
  const name = make("code", {}, `${environment.name} =`);
  const rest = boxes.length > 0 ? leftOut(environment.leftOut, "name") : "∅";
  return roving(make("div", "scopes", name, ...boxes, rest), "Scopes, the outermost first");
}
