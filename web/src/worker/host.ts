// All that the program calls, from `src/app/platform/browser/host.rs`.

import type { Start } from "../messages.js";
import { post } from "./page.js";
import { Shelf } from "./shelf.js";
import { Slots } from "./slots.js";

export { drawGlyph, isLost, newCanvas, offersApi, readCanvas } from "./canvas.js";
export { nextEvents, wake } from "./events.js";
export { beginWork, endWork, goesOn } from "./work.js";

export const shelf: Shelf = new Shelf(post);
export const slots: Slots = new Slots();

let start: Start;

export function begin(message: Start): void {
  start = message;
  shelf.add(start.files);
  slots.learn(start.claims);
}

/** The page's, without what follows its `#`. */
export function siteAddress(): string {
  return start.address;
}

export function typeface(name: string): Uint8Array {
  return new Uint8Array(WebAssembly.Module.customSections(start.module, `font ${name}`)[0]);
}

export function tell(news: string): void {
  post(JSON.parse(news));
}
