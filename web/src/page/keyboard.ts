// Keys, typed text and the clipboard.

import type { Area, Reporter } from "../messages.js";
import { ask, element } from "./overlays.js";

/** A phone's keyboard tells of a backspace only if there is something to delete. */
const PADDING: string = "  ";

export class Keyboard {
  isControlDown: boolean = false;
  #box: HTMLTextAreaElement = element("typing");
  #boxed: string = PADDING;
  #isTyping: boolean = false;
  #modifiers: string = "";

  constructor(
    private stage: HTMLElement,
    private report: Reporter,
  ) {
    for (const target of [stage, this.#box]) {
      target.addEventListener("keydown", (event: KeyboardEvent): void => this.#key(event, true));
      target.addEventListener("keyup", (event: KeyboardEvent): void => this.#key(event, false));
    }
    this.#box.addEventListener("input", (event: Event): void => this.#typed(event as InputEvent));
    addEventListener("blur", (): unknown => ([this.isControlDown, this.#modifiers] = [false, ""]));
    addEventListener("paste", (event: ClipboardEvent): void => {
      event.preventDefault();
      const text: string | undefined = event.clipboardData?.getData("text/plain");
      if (text) report({ kind: "paste", text });
    });
  }

  takeFocus(): void {
    (this.#isTyping ? this.#box : this.stage).focus({ preventScroll: true });
  }

  /** While the program has a field, the keys go to a hidden one there, which calls up a phone's keyboard. */
  typeAt(field: Area | null): void {
    if (field !== null) Object.assign(this.#box.style, { left: `${field[0]}px`, top: `${field[1] + field[3]}px` });
    if (this.#isTyping === (field !== null)) return;
    this.#isTyping = field !== null;
    this.#emptyBox();
    if (document.hasFocus() && !element<HTMLDialogElement>("question").open) this.takeFocus();
  }

  noteModifiers({ altKey: alt, ctrlKey: ctrl, shiftKey: shift, metaKey: meta }: MouseEvent | KeyboardEvent): void {
    const modifiers: string = String([alt, ctrl, shift, meta]);
    if (modifiers !== this.#modifiers) this.report({ kind: "modifiers", alt, ctrl, shift, meta });
    this.#modifiers = modifiers;
  }

  async copy(text: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      const agree = (): void => {
        element<HTMLTextAreaElement>("offered").select();
        document.execCommand("copy");
      };
      ask({ text: "The browser would not copy this unasked.", offered: text, button: "Copy", agree });
    }
  }

  #key(event: KeyboardEvent, isDown: boolean): void {
    this.isControlDown = event.ctrlKey || event.metaKey;
    this.noteModifiers(event);
    const { key, code }: KeyboardEvent = event;
    if (!isDown) return this.report({ kind: "key", key, code, isDown });
    if (event.isComposing || ["Process", "Unidentified", "Dead"].includes(key)) return;

    // Windows reports AltGr, which types a letter, as Ctrl with Alt.
    const isCommand: boolean = event.metaKey || (event.ctrlKey && !event.altKey);
    const letter: string = /^[a-z]$/i.test(key) || !code.startsWith("Key") ? key.toLowerCase() : code[3].toLowerCase();
    if (isCommand && !event.shiftKey && (letter === "c" || letter === "x")) {
      return this.report({ kind: letter === "c" ? "copy" : "cut" });
    }
    if (!this.#isOurs(event, isCommand, letter)) return;
    this.report({ kind: "key", key, code, isDown });
    // A Mac does not tell when a key comes up while Cmd is down.
    if (event.metaKey) this.report({ kind: "key", key, code, isDown: false });
    // A field may have been clicked that the page has not heard of yet.
    if (!isCommand && [...key].length === 1) this.report({ kind: "text", text: key });
    // This is the way out of the page for someone with no pointer.
    if (key === "Tab" && event.shiftKey && !this.#isTyping) return;
    event.preventDefault();
    this.#emptyBox();
  }

  /** The browser keeps its own shortcuts. `is_ours` in `src/app/ui/commands.rs` says the same of the program's commands. */
  #isOurs({ key, shiftKey, altKey }: KeyboardEvent, isCommand: boolean, letter: string): boolean {
    if (this.#isTyping && /^(Arrow|Home|End|Backspace|Delete)/.test(key)) return true;
    if (isCommand) return letter === "z" || (!shiftKey && ["a", "o", "s"].includes(letter));
    return !/^(F\d+|Insert|Browser.*|Media.*|Audio.*)$/.test(key) && (this.#isTyping || !altKey);
  }

  /** A phone's keyboard rewrites whole words, so what has changed in the box is sent as keys. */
  #typed(event: InputEvent): void {
    const [before, now]: string[][] = [[...this.#boxed], [...this.#box.value]];
    let same: number = 0;
    while (same < before.length && before[same] === now[same]) same++;
    for (let count: number = same; count < before.length; count++) this.#tap("Backspace");
    const text: string = now.slice(same).join("");
    if (text === "\n") this.#tap("Enter");
    else if (text !== "") this.report({ kind: "text", text });
    this.#boxed = this.#box.value;
    if (!event.isComposing) this.#emptyBox();
  }

  #tap(key: string): void {
    for (const isDown of [true, false]) this.report({ kind: "key", key, code: key, isDown });
  }

  #emptyBox(): void {
    this.#box.value = this.#boxed = PADDING;
  }
}
