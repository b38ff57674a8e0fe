// Which places for unsaved work this tab may use. The page holds the locks.

import { type Claims, randomName } from "../messages.js";
import { post } from "./page.js";

export class Slots {
  #own: Set<string> = new Set();
  #taken: Set<string> = new Set();

  learn({ own, others }: Claims): void {
    [this.#own, this.#taken] = [new Set(own), new Set(others)];
  }

  /** Claims a new one, and gives its name. */
  fresh(): string {
    const name: string = randomName();
    this.claim(name);
    return name;
  }

  /** Says whether it was free. */
  claim(name: string): boolean {
    if (this.#taken.has(name)) return false;
    this.#taken.add(name);
    post({ kind: "claimed", name });
    return true;
  }

  release(name: string): void {
    post({ kind: "released", name });
  }

  /** Whether this tab had it before it was reloaded. */
  wasOwn(name: string): boolean {
    return this.#own.has(name);
  }
}
