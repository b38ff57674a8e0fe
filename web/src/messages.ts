// What passes between the page and the worker that the program runs in.

export type Point = [x: number, y: number];
export type Area = [left: number, top: number, width: number, height: number];

/** What is open. The page reads only the link, and hands the rest back after a reload. */
export interface Place {
  fragment: string;
}

export interface Control {
  name: string;
  value: string;
  isOn: boolean;
  area: Area;
}

/** For the program, in `src/app/window/browser/input.rs`. */
export type Report =
  | { kind: "begun"; place: Place; system: string; isEmbedded: boolean }
  | { kind: "linked"; fragment: string }
  | { kind: "picked" | "dropped"; paths: string[] }
  | { kind: "trouble" | "text" | "paste"; text: string }
  | { kind: "left-full-screen" | "hidden" | "surveyed" | "gone" | "copy" | "cut" }
  | { kind: "resized"; size: Point; pixels: Point }
  | { kind: "theme"; isDark: boolean }
  | { kind: "focus"; hasFocus: boolean }
  | { kind: "moved"; at: Point }
  | { kind: "button"; at: Point; button: number; isDown: boolean }
  | { kind: "touch"; at: Point; finger: number; phase: "start" | "move" | "end" }
  | { kind: "wheel"; by: Point }
  | { kind: "modifiers"; alt: boolean; ctrl: boolean; shift: boolean; meta: boolean }
  | { kind: "key"; key: string; code: string; isDown: boolean };

export type Reporter = (report: Report) => void;

/** How things stand after a frame. */
export interface Drawn {
  kind: "drawn";
  api: string;
  cursor: string;
  field: Area | null;
  isDark: boolean;
  isPresenting: boolean;
  hasUnsavedWork: boolean;
  isCopyBehind: boolean;
}

/** From the program, in `src/app/window/browser/news.rs`. */
export type News =
  | Drawn
  | { kind: "placed"; place: Place }
  | { kind: "copied"; text: string }
  | { kind: "pick"; title: string }
  | { kind: "surveyed"; controls: Control[] }
  | { kind: "no-graphics" | "crashed"; cause: string };

/** What the user picked is a blob, and what the program wrote is bytes. */
export interface ShelvedFile {
  content: Blob | Uint8Array<ArrayBuffer>;
  /** When it came, in milliseconds since 1970. */
  time: number;
}

/** By path. */
export type Files = Map<string, ShelvedFile>;

/** The names of the places for unsaved work that are not free to be offered. */
export interface Claims {
  own: string[];
  others: string[];
}

export interface Start {
  kind: "start";
  module: WebAssembly.Module;
  address: string;
  files: Files;
  claims: Claims;
}

export type ToWorker =
  | Start
  | { kind: "canvas"; canvas: OffscreenCanvas }
  | { kind: "files"; files: Files }
  | { kind: "report"; report: Report };

export type ToPage =
  | News
  | { kind: "wants-canvas" }
  | { kind: "written"; path: string; file: ShelvedFile }
  | { kind: "removed"; path: string }
  | { kind: "claimed" | "released"; name: string }
  | { kind: "working"; doing: string; canCancel: boolean }
  | { kind: "progress"; fraction: number; ticket: string }
  | { kind: "worked" };

/** Of what the program writes, its own files are kept, and so are scenes and lessons, to open again. */
export function isKept(path: string): boolean {
  return path.startsWith("/kept/") || path.endsWith(".toml");
}

export function randomName(): string {
  const digits = (part: number): string => part.toString(36);
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), digits).join("");
}
