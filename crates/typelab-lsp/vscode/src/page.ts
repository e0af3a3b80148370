// The HTML that goes into a webview.

import { createHash } from "node:crypto";

/**
 * The page with a policy under which it can load nothing. It keeps its own style sheet and script,
 * which stand outside `main`; whatever comes from the user's program stands inside.
 */
export function withPolicy(page: string): string {
  const frame = page.replace(/<main[\s>].*<\/main>/s, "");
  const allowed = (tag: string): string => {
    const elements = frame.matchAll(new RegExp(`<${tag}>(.*?)</${tag}>`, "gs"));
    return Array.from(elements, ([, text]) => hash(text ?? "")).join(" ") || "'none'";
  };
  const policy =
    "default-src 'none'; base-uri 'none'; form-action 'none'; " +
    `style-src ${allowed("style")}; script-src ${allowed("script")}`;
  const meta = `<meta http-equiv="Content-Security-Policy" content="${policy}">`;
  if (!page.includes("<head>")) {
    throw new Error("the command did not write a page");
  }
  return page.replace("<head>", `<head>\n${meta}`);
}

/** A page that shows `text` as it is. */
export function plainPage(text: string): string {
  const escaped = text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<!DOCTYPE html><html lang="en"><head></head><body><pre>${escaped}</pre></body></html>`;
}

function hash(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}
