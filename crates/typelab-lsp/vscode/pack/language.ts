// The two files that VS Code wants for each language.

import type { Language, StringForm } from "../src/description";

/** What toggles a comment, matches brackets, closes them and indents between them. */
export function configuration(language: Language): object {
  const { brackets, line_comment, block_comment } = language;
  const marks = brackets.filter(([open]) => !/\w/.test(open));
  const pairs = [...marks, ...language.strings.map(({ quote }) => [quote, quote])];
  return {
    comments: { lineComment: line_comment ?? undefined, blockComment: block_comment ?? undefined },
    brackets,
    colorizedBracketPairs: marks,
    autoClosingPairs: pairs.map(([open, close]) => ({ open, close, notIn: ["string", "comment"] })),
    surroundingPairs: pairs,
  };
}

/**
 * The colours come from the server. This TextMate grammar only marks comments and strings, so that
 * the editor passes over the brackets in them.
 */
export function grammar(language: Language): object {
  const patterns = language.strings.map(stringPattern);
  if (language.line_comment !== null) {
    patterns.push({ name: "comment.line", match: `${literal(language.line_comment)}.*` });
  }
  if (language.block_comment !== null) {
    const [begin, end] = language.block_comment.map(literal);
    patterns.push({ name: "comment.block", begin, end });
  }
  return { scopeName: scopeName(language), patterns };
}

export function scopeName(language: Language): string {
  return `source.${language.name}`;
}

function stringPattern({ quote, spans_lines, escapes_quote }: StringForm): object {
  return {
    name: "string.quoted",
    begin: quote,
    end: spans_lines ? quote : `${quote}|$`,
    patterns: escapes_quote ? [{ name: "constant.character.escape", match: "\\\\." }] : [],
  };
}

function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
