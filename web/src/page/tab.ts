// What is this tab's alone, and outlasts its reload: what is open, and whose unsaved work is whose.

import type { Claims, Place } from "../messages.js";

const KEY: string = "poselab";
/** How long the page before a reload may take to give up its locks. */
const PATIENCE_MS: number = 1000;

interface Memory {
  /** As the address had it. With another there, this is a new visit and no reload. */
  fragment: string;
  place: Place;
  slots: string[];
}

export function fragment(): string {
  return location.hash.slice(1);
}

function recall(): Memory | undefined {
  try {
    const memory: Memory | null = JSON.parse(sessionStorage.getItem(KEY) ?? "null");
    return memory?.fragment === fragment() ? memory : undefined;
  } catch {
    return undefined;
  }
}

export class Tab {
  place: Place = { fragment: fragment() };
  /** The slots of unsaved work that it holds, each with what frees its lock. */
  #slots: Map<string, () => void> = new Map();
  #isPlaced: boolean = false;

  async resume(): Promise<void> {
    const memory: Memory | undefined = recall();
    if (memory === undefined) return;
    this.place = memory.place;
    await Promise.all(memory.slots.map((name: string): Promise<void> => this.claim(name)));
  }

  async claims(): Promise<Claims> {
    const locks: LockManagerSnapshot | undefined = await navigator.locks?.query().catch((): undefined => undefined);
    const held: string[] = (locks?.held ?? []).map((lock: LockInfo): string => lock.name ?? "");
    return { own: [...this.#slots.keys()], others: held.filter((name: string): boolean => !this.#slots.has(name)) };
  }

  /** A tab that is a copy of another does not get that one's slots. */
  claim(name: string): Promise<void> {
    if (this.#slots.has(name)) return Promise.resolve();
    const released: Promise<void> = new Promise((free: () => void): unknown => this.#slots.set(name, free));
    this.#remember();
    return new Promise((settle: () => void): void => {
      // Only a page that came by HTTPS, or from this machine, has locks.
      if (navigator.locks === undefined) return settle();
      const hold = (): Promise<void> => (settle(), released);
      navigator.locks.request(name, { signal: AbortSignal.timeout(PATIENCE_MS) }, hold).catch((error: Error): void => {
        if (error.name !== "SecurityError") this.release(name);
        settle();
      });
    });
  }

  release(name: string): void {
    this.#slots.get(name)?.();
    this.#slots.delete(name);
    this.#remember();
  }

  /** Forgets what is open. Its unsaved work is then offered, and not restored unasked. */
  abandon(): void {
    this.place = { fragment: "" };
    for (const name of this.#slots.keys()) this.release(name);
  }

  /** The address follows what is open, but stays as it was typed until that changes. */
  moveTo(place: Place): void {
    if (this.#isPlaced && place.fragment !== this.place.fragment) {
      history.replaceState(null, "", place.fragment === "" ? location.pathname + location.search : `#${place.fragment}`);
    }
    [this.place, this.#isPlaced] = [place, true];
    this.#remember();
  }

  #remember(): void {
    const memory: Memory = { fragment: fragment(), place: this.place, slots: [...this.#slots.keys()] };
    try {
      sessionStorage.setItem(KEY, JSON.stringify(memory));
    } catch {
      // A reload then opens what the address names, and unsaved work is offered.
    }
  }
}
