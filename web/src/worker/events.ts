// The program sleeps here between frames.

import type { Report } from "../messages.js";

const waiting: Report[] = [];
let isWoken: boolean = false;
let endSleep: () => void = (): void => {};
let skipFrame: () => void = (): void => {};

/** Asks for a frame. */
export function wake(): void {
  isWoken = true;
  endSleep();
}

export function takeReport(report: Report): void {
  waiting.push(report);
  wake();
  if (report.kind === "hidden") skipFrame();
}

/** The reports as JSON, when the screen is ready and there are some, or after this many milliseconds. */
export async function nextEvents(patience: number): Promise<string> {
  if (!isWoken && patience > 0) {
    let timer: ReturnType<typeof setTimeout> | undefined;
    await new Promise<void>((resolve: () => void): void => {
      endSleep = resolve;
      if (patience < 2 ** 31) timer = setTimeout(resolve, patience);
    });
    clearTimeout(timer);
  }
  // A hidden page gets no frames, but has to keep its work before it may be closed.
  if (!waiting.some((report: Report): boolean => report.kind === "hidden")) {
    await new Promise<void>((resolve: () => void): void => {
      skipFrame = resolve;
      requestAnimationFrame(resolve);
    });
  }
  isWoken = false;
  return JSON.stringify(waiting.splice(0));
}
