// The files that outlast a reload: settings, unsaved work, and what those refer to.

import type { Files, ShelvedFile } from "../messages.js";

const TABLE: string = "files";
/** The one file that all tabs write. */
const SETTINGS: string = "/kept/settings.toml";
/** A larger pick has to be picked again after a reload. */
const LARGEST_STORED_PICK: number = 100_000_000;
/** A pick that nothing refers to is kept this long, as another tab may have it open. */
const GRACE_MS: number = 24 * 3600 * 1000;
/** Some browsers never answer when storage is blocked. */
const PATIENCE_MS: number = 3000;

const BLOCKED: string =
  "This browser does not let poselab store anything, so settings, progress and unsaved work end with this page. Save your work as a file.";
const FULL: string =
  "The browser's storage is full or has failed, so settings and unsaved work may not outlast a reload. Save your work as a file.";

function outcome<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve: (value: T) => void, reject: (cause: unknown) => void): void => {
    request.onsuccess = (): void => resolve(request.result);
    request.onerror = (): void => reject(request.error);
  });
}

async function openDatabase(): Promise<IDBDatabase> {
  const request: IDBOpenDBRequest = indexedDB.open("poselab", 1);
  request.onupgradeneeded = (): void => void request.result.createObjectStore(TABLE);
  const tooLate: Promise<never> = new Promise((_: unknown, reject: () => void): void => {
    setTimeout(reject, PATIENCE_MS);
  });
  return Promise.race([outcome(request), tooLate]);
}

export class Store {
  /** All of them, whether or not the browser has taken them. */
  readonly files: Files = new Map();
  #database: IDBDatabase | undefined;
  #writing: number = 0;
  /** The program's own files that the browser would not take. */
  #refused: Set<string> = new Set();
  #complain: (text: string) => void = (): void => {};
  #otherTabs: BroadcastChannel | undefined;

  /** Without this, it lasts as long as the page. `inUse` is a text that names files to keep. */
  async open(inUse: string, complain: (text: string) => void): Promise<void> {
    try {
      const database: IDBDatabase = await openDatabase();
      const table: IDBObjectStore = database.transaction(TABLE).objectStore(TABLE);
      const [paths, files]: [IDBValidKey[], ShelvedFile[]] = await Promise.all([
        outcome(table.getAllKeys()),
        outcome(table.getAll()),
      ]);
      files.forEach((file: ShelvedFile, index: number): unknown => this.files.set(String(paths[index]), file));
      [this.#database, this.#complain] = [database, complain];
      this.#sweep(inUse);
    } catch {
      complain(BLOCKED);
    }
  }

  /** Hears of the settings that other tabs write, so that this one does not write over their work. */
  share(take: (files: Files) => void): void {
    this.#otherTabs = new BroadcastChannel("poselab");
    this.#otherTabs.onmessage = ({ data }: MessageEvent<ShelvedFile>): void => {
      this.files.set(SETTINGS, data);
      take(new Map([[SETTINGS, data]]));
    };
  }

  /** Whether all that the program has written would outlast a reload. */
  get isSafe(): boolean {
    return this.#database !== undefined && this.#writing === 0 && this.#refused.size === 0;
  }

  async put(path: string, file: ShelvedFile): Promise<void> {
    this.files.set(path, file);
    if (path === SETTINGS) this.#otherTabs?.postMessage(file);
    this.#writing++;
    const isTaken: boolean = await this.#change((table: IDBObjectStore): unknown => table.put(file, path));
    this.#writing--;
    if (isTaken) return void this.#refused.delete(path);
    if (!this.#refused.has(path)) this.#complain(FULL);
    this.#refused.add(path);
  }

  async putPick(pick: Files): Promise<void> {
    let bytes: number = 0;
    for (const [path, file] of pick) {
      this.files.set(path, file);
      bytes += (file.content as Blob).size;
    }
    // Unsaved work must always find room.
    const room: StorageEstimate | undefined = await navigator.storage?.estimate().catch((): undefined => undefined);
    if (bytes > Math.min(LARGEST_STORED_PICK, (room?.quota ?? Infinity) / 2 - (room?.usage ?? 0))) return;
    await this.#change((table: IDBObjectStore): void => {
      for (const [path, file] of pick) table.put(file, path);
    });
  }

  remove(path: string): void {
    this.files.delete(path);
    this.#refused.delete(path);
    void this.#change((table: IDBObjectStore): unknown => table.delete(path));
  }

  /** Says whether the browser took it. */
  #change(edit: (table: IDBObjectStore) => unknown): Promise<boolean> {
    return new Promise((resolve: (isTaken: boolean) => void): void => {
      const transaction: IDBTransaction = this.#database!.transaction(TABLE, "readwrite");
      transaction.oncomplete = (): void => resolve(true);
      transaction.onabort = (): void => resolve(false);
      edit(transaction.objectStore(TABLE));
      transaction.commit();
    }).catch((): boolean => false);
  }

  /** Removes the user's files that no text of the program's names any more. */
  #sweep(inUse: string): void {
    const texts: string[] = [inUse];
    for (const { content } of this.files.values()) {
      if (!(content instanceof Blob)) texts.push(new TextDecoder().decode(content));
    }
    for (const [path, { time }] of this.files) {
      const [, root, pick]: string[] = path.split("/");
      const isNamed = (text: string): boolean => text.includes(pick === "saved" ? path : `/${pick}/`);
      if (root === "files" && Date.now() - time > GRACE_MS && !texts.some(isNamed)) this.remove(path);
    }
  }
}
