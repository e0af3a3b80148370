// Making elements. A string always becomes text, never markup.

export type Child = Node | string | null | false | undefined;

/** An attribute that is `undefined` is left out. */
type Attributes = Record<string, string | number | boolean | undefined>;

/** An element. `traits` is its class, or else its attributes. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  traits: string | Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return dress(document.createElement(tag), traits, children);
}

export function makeSvg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  traits: string | Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return dress(document.createElementNS("http://www.w3.org/2000/svg", tag), traits, children);
}

function dress<E extends Element>(element: E, traits: string | Attributes, children: Child[]): E {
  const attributes = typeof traits === "string" ? { class: traits } : traits;
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(name, String(value));
  }
  fill(element, ...children);
  return element;
}

/** Replaces what `element` holds. */
export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}

export function button(
  label: Child,
  traits: string | Attributes,
  press: () => unknown,
): HTMLButtonElement {
  const made = make("button", traits, label);
  made.addEventListener("click", press);
  return made;
}

export function option(value: string, label: string = value): HTMLOptionElement {
  return make("option", { value }, label);
}

/** Options under the heading that each has, in the order given. */
export function grouped(options: [heading: string, HTMLOptionElement][]): HTMLOptGroupElement[] {
  const groups = new Map<string, HTMLOptGroupElement>();
  for (const [label, member] of options) {
    const group = groups.get(label) ?? make("optgroup", { label });
    group.append(member);
    groups.set(label, group);
  }
  return [...groups.values()];
}

export function byId<E extends HTMLElement>(id: string, sort: new () => E): E {
  const found = document.getElementById(id);
  if (!(found instanceof sort)) throw new Error(`the page has no fitting element ${id}`);
  return found;
}

/** The names among `flags` that are true, as a class. */
export function classes(always: string, flags: Record<string, boolean | undefined>): string {
  return [always, ...Object.keys(flags).filter((name) => flags[name])].join(" ");
}
