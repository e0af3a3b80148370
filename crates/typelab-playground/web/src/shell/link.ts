// Writes links. `src/link.rs` reads them, and docs/playground.md has their format.

import { withoutHalves } from "../backend";

const FORMAT = 1;

/** Names with values. One whose value is null is left out. */
export type Parts = [name: string, value: string | number | null][];

/** What a link to the editor says of its program. */
export function programParts(lang: string, code: string, stdin: string): Parts {
  return [
    ["lang", lang],
    ["code", code],
    ["stdin", stdin || null],
  ];
}

/** The part of an address after `#`. */
export function writeLink(parts: Parts): string {
  const encoder = new TextEncoder();
  let [bytes, written] = [0, ""];
  for (const [name, value] of parts) {
    if (value === null) continue;
    const text = withoutHalves(String(value));
    bytes += encoder.encode(text).length;
    written += `&${name}=${encode(text)}`;
  }
  return `v=${FORMAT}&bytes=${bytes}${written}`;
}

/** Mail and Markdown end a link at a bracket, a quote or a last full stop, so those are encoded. */
function encode(text: string): string {
  const escape = (mark: string): string => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`;
  return encodeURIComponent(text).replace(/[!'()*]|\.$/g, escape);
}
