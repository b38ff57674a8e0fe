// The page's size, theme and focus, and the whole screen for presenting.

import type { Drawn, Point, Report, Reporter } from "../messages.js";

export class Surroundings {
  #dark: MediaQueryList = matchMedia("(prefers-color-scheme: dark)");
  /** In the screen's own pixels, where the browser tells that exactly. */
  #pixels: Point | undefined;
  #isPresenting: boolean = false;

  constructor(
    private stage: HTMLElement,
    report: Reporter,
  ) {
    const tell = (): void => this.reports().forEach(report);
    const observer: ResizeObserver = new ResizeObserver(([entry]: ResizeObserverEntry[]): void => {
      const box: ResizeObserverSize | undefined = entry.devicePixelContentBoxSize?.[0];
      this.#pixels = box && [box.inlineSize, box.blockSize];
      tell();
    });
    const isExact: boolean = "devicePixelContentBoxSize" in ResizeObserverEntry.prototype;
    observer.observe(stage, { box: isExact ? "device-pixel-content-box" : "content-box" });
    this.#dark.addEventListener("change", tell);
    for (const type of ["focus", "blur", "resize"]) addEventListener(type, tell);
    document.addEventListener("visibilitychange", tell);
    document.addEventListener("fullscreenchange", (): void => {
      if (document.fullscreenElement === null) report({ kind: "left-full-screen" });
    });
  }

  /** How they are now. */
  reports(): Report[] {
    const { width, height }: DOMRect = this.stage.getBoundingClientRect();
    const rough: Point = [Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio)];
    // The exact size is wrong where a denser screen is only emulated.
    const isSound = (side: number, index: number): boolean => Math.abs(side - rough[index]) <= 2;
    return [
      { kind: "resized", size: [width, height], pixels: this.#pixels?.every(isSound) ? this.#pixels : rough },
      { kind: "theme", isDark: this.#dark.matches },
      { kind: "focus", hasFocus: document.hasFocus() },
      ...(document.hidden ? [{ kind: "hidden" } as const] : []),
    ];
  }

  suit({ cursor, isDark, isPresenting }: Drawn): void {
    this.stage.style.cursor = cursor;
    document.documentElement.style.colorScheme = isDark ? "dark" : "light";
    if (isPresenting === this.#isPresenting) return;
    this.#isPresenting = isPresenting;
    // Where the browser refuses, the lesson is presented within the page.
    const change: Promise<void> | undefined = isPresenting
      ? document.documentElement.requestFullscreen?.()
      : document.exitFullscreen?.();
    change?.catch((): void => {});
  }
}
