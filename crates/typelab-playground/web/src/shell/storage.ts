// What the page keeps in the browser. Where storage is refused or full, the page works without.

/** The keys and what they hold are a promise; docs/playground.md lists them. */
const FORMAT = 1;

type Area = "localStorage" | "sessionStorage";

/** Pages from one site, or from `file://`, share their storage, so a key has the page's title. */
function key(name: string): string {
  return `${document.title}/${FORMAT}/${name}`;
}

export function recall(name: string, area: Area = "localStorage"): string | null {
  try {
    return window[area].getItem(key(name));
  } catch {
    return null;
  }
}

/** Tells whether the value is kept. */
export function keep(name: string, value: string, area: Area = "localStorage"): boolean {
  try {
    window[area].setItem(key(name), value);
    return true;
  } catch {
    return false;
  }
}
