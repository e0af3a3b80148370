// The way to the compilers. They run in a worker, which is replaced if it ever dies.

import { byId } from "./dom";
import type { Protocol } from "./protocol";

/** A request that takes this long will never end: runs come in slices, and checks are quick. */
export const PATIENCE_SECONDS = 30;

/** Why the compilers gave no answer, as a phrase for the user. */
export class Refusal extends Error {}

interface Reply {
  value?: unknown;
  refusal?: string;
  /** After a trap or a full stack, nothing in the worker's memory can be trusted. */
  death?: string;
}

let worker: Worker | undefined;
let address: string | undefined;

/** Requests go one at a time, so a death costs only the request that caused it. */
let queue: Promise<unknown> = Promise.resolve();

export async function ask<Name extends keyof Protocol>(
  name: Name,
  details: Protocol[Name][0],
): Promise<Protocol[Name][1]> {
  const request = JSON.stringify({ ask: name, ...details }, wellFormed);
  const turn = queue.then(() => exchange(request));
  queue = turn.catch(() => undefined);
  const reply = await turn;
  if (reply.refusal !== undefined) throw new Refusal(reply.refusal);
  if (reply.death !== undefined) {
    throw new Refusal(`the compilers had to stop, and start afresh (${reply.death})`);
  }
  return reply.value as Protocol[Name][1];
}

/** The reply, or else the refusal. Any other failure is a fault of the page, and is thrown. */
export async function orRefusal<T>(reply: Promise<T>): Promise<T | Refusal> {
  try {
    return await reply;
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** Half of a surrogate pair is no character, so neither Rust nor an address can hold it. */
export function withoutHalves(text: string): string {
  return text.replace(/\p{Surrogate}/gu, "\uFFFD");
}

function wellFormed(_key: string, value: unknown): unknown {
  return typeof value === "string" ? withoutHalves(value) : value;
}

function start(): Worker {
  const part = (id: string): string => byId(id, HTMLTemplateElement).content.textContent;
  address ??= URL.createObjectURL(new Blob([atob(part("worker"))], { type: "text/javascript" }));
  const started = new Worker(address);
  started.postMessage(part("compilers"));
  return started;
}

async function exchange(request: string): Promise<Reply> {
  const current = (worker ??= start());
  let timer = 0;
  const reply = await new Promise<Reply>((resolve) => {
    const death = `no answer in ${PATIENCE_SECONDS} seconds`;
    timer = window.setTimeout(() => resolve({ death }), PATIENCE_SECONDS * 1000);
    current.onmessage = ({ data }: MessageEvent<string>) => resolve(JSON.parse(data) as Reply);
    current.onerror = (event) => {
      event.preventDefault();
      resolve({ death: event.message || "the worker did not start" });
    };
    current.postMessage(request);
  });
  clearTimeout(timer);
  if (reply.death !== undefined) {
    current.terminate();
    worker = undefined;
  }
  return reply;
}
