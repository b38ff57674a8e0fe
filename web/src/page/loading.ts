import { showLoaded } from "./overlays.js";

/** The module is stored packed, since a static host may not pack it on its way. */
export async function loadModule(): Promise<WebAssembly.Module> {
  const response: Response = await fetch(new URL("../poselab.wasm.gz", import.meta.url));
  if (!response.ok || response.body === null) throw new Error(`The server answered ${response.status}.`);
  const reader: ReadableStreamDefaultReader<Uint8Array<ArrayBuffer>> = response.body.getReader();
  const { packedBytes, moduleBytes }: DOMStringMap = document.body.dataset;
  const parts: Uint8Array<ArrayBuffer>[] = [];
  // Some hosts have the browser unpack it.
  const isPacked = (): boolean => parts[0][0] === 0x1f;
  for (let count: number = 0; ; ) {
    const { value }: ReadableStreamReadResult<Uint8Array<ArrayBuffer>> = await reader.read();
    if (value === undefined) break;
    parts.push(value);
    count += value.length;
    showLoaded(count / Number(isPacked() ? packedBytes : moduleBytes));
  }
  const loaded: ReadableStream<Uint8Array<ArrayBuffer>> = new Blob(parts).stream();
  const module: Response = new Response(isPacked() ? loaded.pipeThrough(new DecompressionStream("gzip")) : loaded);
  return WebAssembly.compile(await module.arrayBuffer());
}
