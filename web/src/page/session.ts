// Runs the program in a worker, and does for it what only a page can.

import { type Claims, type Control, type Drawn, type Files, isKept, type Report, type ToPage, type ToWorker } from "../messages.js";
import { download, pick, takeDrops } from "./files.js";
import { Keyboard } from "./keyboard.js";
import { element, hideWork, showFailure, showProgress, showWork, uncover } from "./overlays.js";
import { followPointer } from "./pointer.js";
import { principal } from "./principal.js";
import { Store } from "./store.js";
import { Surroundings } from "./surroundings.js";
import { fragment, Tab } from "./tab.js";

export const NO_GRAPHICS: string =
  "poselab needs WebGPU or WebGL 2, and this browser gives it neither. Turn on graphics acceleration in the browser's settings, or try a current Chrome, Edge, Firefox or Safari. The desktop program needs no browser.";
/** A program that stops again within this time would only go on doing so. */
const PROBATION_MS: number = 10_000;
const EMBED: RegExp = /(^|&(amp;)?)embed(=[^&]*)?(?=&|$)/;

function isEmbedded(): boolean {
  return EMBED.test(fragment());
}

export class Session {
  /** How many have been drawn, and how things stood after the last. */
  frames: number = 0;
  drawn: Drawn | undefined;

  #stage: HTMLElement = element("stage");
  #report = (report: Report): void => this.#post({ kind: "report", report });
  #keyboard: Keyboard = new Keyboard(this.#stage, this.#report);
  #surroundings: Surroundings = new Surroundings(this.#stage, this.#report);
  #store: Store = new Store();
  #tab: Tab = new Tab();
  #isEmbedded: boolean = isEmbedded();
  #worker: Worker | undefined;
  #crashes: number[] = [];
  #surveyors: ((controls: Control[]) => void)[] = [];

  constructor(private module: WebAssembly.Module) {
    followPointer(this.#stage, this.#keyboard, this.#isEmbedded, this.#report);
    addEventListener("hashchange", (): void => {
      if (this.#isEmbedded || isEmbedded()) location.reload();
      else if (fragment().includes("=")) this.#report({ kind: "linked", fragment: fragment() });
    });
  }

  /** In someone's page, it stores nothing and takes no files. */
  async begin(): Promise<void> {
    if (this.#isEmbedded) {
      const href: string = `#${fragment().replace(EMBED, "")}`;
      Object.assign(element("whole"), { href, hidden: false });
      return this.#start([]);
    }
    const troubles: string[] = [];
    const complain = (text: string): unknown =>
      this.#worker === undefined ? troubles.push(text) : this.#report({ kind: "trouble", text });
    await this.#tab.resume();
    await this.#store.open(JSON.stringify(this.#tab.place), complain);
    this.#store.share((files: Files): void => this.#post({ kind: "files", files }));
    takeDrops((files: Files): void => this.#take("dropped", files), complain);
    addEventListener("beforeunload", (event: BeforeUnloadEvent): void => {
      if (this.drawn?.hasUnsavedWork && (this.drawn.isCopyBehind || !this.#store.isSafe)) event.preventDefault();
    });
    await this.#start(troubles);
    this.#keyboard.takeFocus();
  }

  /** What the program shows, by the names that it has for a screen reader. */
  controls(): Promise<Control[]> {
    this.#report({ kind: "surveyed" });
    return new Promise((resolve: (controls: Control[]) => void): unknown => this.#surveyors.push(resolve));
  }

  async #start(troubles: string[]): Promise<void> {
    const claims: Claims = await this.#tab.claims();
    const worker: Worker = new Worker(new URL("../worker/main.js", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<ToPage>): unknown => worker === this.#worker && this.#hear(data);
    worker.onerror = (): void => showFailure("poselab could not be started. Reload the page, or try a newer browser.", "");
    this.#worker = worker;
    const address: string = location.href.split("#")[0];
    this.#post({ kind: "start", module: this.module, address, files: this.#store.files, claims });
    this.#surroundings.reports().forEach(this.#report);
    this.#report({ kind: "begun", place: this.#tab.place, system: navigator.userAgent, isEmbedded: this.#isEmbedded });
    for (const text of troubles) this.#report({ kind: "trouble", text });
  }

  #post(message: ToWorker, transfer: Transferable[] = []): void {
    this.#worker?.postMessage(message, transfer);
  }

  #hear(message: ToPage): unknown {
    switch (message.kind) {
      case "drawn":
        [this.drawn, this.frames] = [message, this.frames + 1];
        this.#surroundings.suit(message);
        this.#keyboard.typeAt(message.field);
        return uncover();
      case "wants-canvas":
        return this.#giveCanvas();
      case "placed":
        return this.#isEmbedded || this.#tab.moveTo(message.place);
      case "copied":
        return this.#keyboard.copy(message.text);
      case "pick":
        return pick(message.title).then((files: Files): void => this.#take("picked", files));
      case "written":
        if (!message.path.startsWith("/kept/")) download(message.path, message.file);
        return isKept(message.path) && this.#store.put(message.path, message.file);
      case "removed":
        return this.#store.remove(message.path);
      case "claimed":
        return this.#tab.claim(message.name);
      case "released":
        return this.#tab.release(message.name);
      case "working":
        return showWork(message.doing, message.canCancel);
      case "progress":
        return showProgress(message.fraction, (): void => URL.revokeObjectURL(message.ticket));
      case "worked":
        return hideWork();
      case "surveyed":
        for (const tell of this.#surveyors.splice(0)) tell(message.controls);
        return;
      case "no-graphics":
        return showFailure(NO_GRAPHICS, message.cause);
      case "crashed":
        return this.#recover(message.cause);
    }
  }

  #giveCanvas(): void {
    const shown: HTMLCanvasElement = document.createElement("canvas");
    this.#stage.replaceChildren(shown);
    const canvas: OffscreenCanvas = shown.transferControlToOffscreen();
    this.#post({ kind: "canvas", canvas }, [canvas]);
  }

  #take(kind: "picked" | "dropped", files: Files): void {
    void this.#store.putPick(files);
    this.#post({ kind: "files", files });
    this.#report({ kind, paths: principal([...files.keys()]) });
    this.#keyboard.takeFocus();
  }

  /** Starts again as after a reload, then with nothing open, and then no more. */
  #recover(cause: string): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    hideWork();
    const isRecent = (time: number): boolean => performance.now() - time < PROBATION_MS;
    this.#crashes = [...this.#crashes.filter(isRecent), performance.now()];
    if (this.#crashes.length > 2) return showFailure("poselab keeps stopping. Reload the page to try again.", cause);
    if (this.#crashes.length > 1) this.#tab.abandon();
    const text: string = `poselab had to start again, most likely for want of memory. The desktop program opens larger files. (${cause})`;
    void this.#start([text]);
  }
}
