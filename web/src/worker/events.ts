// The program sleeps here between frames.

import type { Report } from "../messages.js";

/** How long the screen may take to want a frame, and the pace to keep once it no longer does. */
const [PATIENCE_MS, OWN_PACE_MS]: number[] = [1000, 16];

const waiting: Report[] = [];
let isWoken: boolean = false;
let endSleep: () => void = (): void => {};
let skipFrame: () => void = (): void => {};
let isHidden: boolean = false;
let isScreenSilent: boolean = false;

/** Asks for a frame. */
export function wake(): void {
  isWoken = true;
  endSleep();
}

export function takeReport(report: Report): void {
  waiting.push(report);
  wake();
  // A page that is shown again reports its size.
  const wasHidden: boolean = isHidden;
  isHidden = report.kind === "hidden" || (isHidden && report.kind !== "resized");
  if (report.kind === "hidden" || wasHidden !== isHidden) skipFrame();
}

/** Once a browser's graphics process has died, a worker may never be asked for a frame again. */
async function screenIsReady(): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let request: number = 0;
  isScreenSilent = await new Promise<boolean>((resolve: (isSilent: boolean) => void): void => {
    skipFrame = (): void => resolve(false);
    request = requestAnimationFrame(skipFrame);
    if (!isHidden) timer = setTimeout(resolve, isScreenSilent ? OWN_PACE_MS : PATIENCE_MS, true);
  });
  clearTimeout(timer);
  cancelAnimationFrame(request);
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
  if (!waiting.some((report: Report): boolean => report.kind === "hidden")) await screenIsReady();
  isWoken = false;
  return JSON.stringify(waiting.splice(0));
}
