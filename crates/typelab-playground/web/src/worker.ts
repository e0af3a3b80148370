// The worker. Its first message is the compilers, zipped and in base 64; each other is a request.

import load, { answer } from "compilers";

let loading: Promise<unknown> | undefined;

async function unpack(packed: string): Promise<ArrayBuffer> {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).arrayBuffer();
}

async function serve(request: string): Promise<string> {
  try {
    await loading;
    return answer(request);
  } catch (error) {
    return JSON.stringify({ death: String(error) });
  }
}

self.onmessage = ({ data }: MessageEvent<string>) => {
  if (loading) void serve(data).then((reply) => self.postMessage(reply));
  else loading = unpack(data).then((bytes) => load({ module_or_path: bytes }));
};
