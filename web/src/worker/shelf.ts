// The files that the program can see, by path. It reads them without waiting, which only a worker can.

import { type Files, isKept, type ShelvedFile, type ToPage } from "../messages.js";

declare class FileReaderSync {
  readAsArrayBuffer(blob: Blob): ArrayBuffer;
}

/** Each read of a blob is a trip to another process, so a small one fetches this many bytes. */
const BLOCK: number = 1 << 18;
const MOST_BLOCKS: number = 16;
const LARGEST_READ: number = 1 << 24;

export class Shelf {
  #files: Files = new Map();
  /** By start and path, the oldest first. */
  #blocks: Map<string, Uint8Array> = new Map();
  #post: (message: ToPage) => void;

  constructor(post: (message: ToPage) => void) {
    this.#post = post;
  }

  add(files: Files): void {
    for (const [path, file] of files) this.#files.set(path, file);
  }

  /**
   * The path that a file or a folder is shelved under. A picker gives no folders, so a reference
   * that leads nowhere means the one file of that name that was picked with the referrer.
   */
  find(path: string): string | undefined {
    const plain: string = withoutDots(path);
    if (this.#files.has(plain) || this.#below(plain).length > 0) return plain;
    const pick: string | undefined = /^\/files\/[^/]+/.exec(path)?.[0];
    const name = (of: string): string | undefined => of.split(/[/\\]/).at(-1)?.normalize().toLowerCase();
    const namesakes: string[] = (pick === undefined ? [] : this.#below(pick)).filter(
      (other: string): boolean => name(other) === name(plain),
    );
    return namesakes.length === 1 ? namesakes[0] : undefined;
  }

  /** A folder has none. */
  size(path: string): number | undefined {
    const content: ShelvedFile["content"] | undefined = this.#files.get(path)?.content;
    return content instanceof Blob ? content.size : content?.length;
  }

  modified(path: string): number | undefined {
    return this.#files.get(path)?.time;
  }

  names(folder: string): string[] {
    const first = (path: string): string => path.slice(folder.length + 1).split("/")[0];
    return [...new Set(this.#below(folder).map(first))];
  }

  /** Fills as much of the buffer as is cheap, and says how much. Throws if the file has changed. */
  read(path: string, start: number, buffer: Uint8Array): number {
    const bytes: Uint8Array = this.#bytesFrom(path, start, buffer.length).subarray(0, buffer.length);
    buffer.set(bytes);
    return bytes.length;
  }

  write(path: string, bytes: Uint8Array): void {
    const file: ShelvedFile = { content: bytes.slice(), time: Date.now() };
    if (isKept(path)) this.#files.set(path, file);
    this.#post({ kind: "written", path, file });
  }

  remove(path: string): void {
    this.#files.delete(path);
    this.#post({ kind: "removed", path });
  }

  #below(folder: string): string[] {
    return [...this.#files.keys()].filter((path: string): boolean => path.startsWith(`${folder}/`));
  }

  #bytesFrom(path: string, start: number, wanted: number): Uint8Array {
    const content: ShelvedFile["content"] = this.#files.get(path)!.content;
    if (!(content instanceof Blob)) return content.subarray(start);
    const fetch = (from: number, count: number): Uint8Array =>
      new Uint8Array(new FileReaderSync().readAsArrayBuffer(content.slice(from, from + count)));
    if (wanted >= BLOCK) return fetch(start, Math.min(wanted, LARGEST_READ));

    const first: number = start - (start % BLOCK);
    const key: string = `${first}${path}`;
    const block: Uint8Array = this.#blocks.get(key) ?? fetch(first, BLOCK);
    this.#blocks.delete(key);
    this.#blocks.set(key, block);
    if (this.#blocks.size > MOST_BLOCKS) this.#blocks.delete(this.#blocks.keys().next().value!);
    return block.subarray(start - first);
  }
}

function withoutDots(path: string): string {
  const parts: string[] = [];
  for (const part of path.split("/")) {
    if (part === "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return `/${parts.join("/")}`;
}
