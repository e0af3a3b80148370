// Small pieces of English.

import { make } from "./dom";

/** Text of the compilers, in which backticks mark code. */
export function prose(text: string): HTMLElement {
  const parts = text.split(/`(`|[^`]+)`/);
  return make("span", {}, ...parts.map((part, at) => (at % 2 ? make("code", {}, part) : part)));
}

/** A phrase as a sentence. */
export function sentence(phrase: string): string {
  return phrase.charAt(0).toUpperCase() + phrase.slice(1) + (/[.?!]$/.test(phrase) ? "" : ".");
}

export function numeral(number: number): string {
  return number.toLocaleString("en");
}

export function count(number: number, noun: string): string {
  return `${numeral(number)} ${noun}${number === 1 ? "" : "s"}`;
}

/** A line that says how much is not shown, if anything is not. */
export function leftOut(number: number, noun: string): HTMLElement | null {
  return number > 0 ? make("p", "aside", `… and ${count(number, `more ${noun}`)}`) : null;
}
