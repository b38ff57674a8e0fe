// The mouse, a pen, and fingers.

import type { Point, Reporter } from "../messages.js";
import type { Keyboard } from "./keyboard.js";

/** By a wheel event's `deltaMode`: a pixel, a line and a page. */
const WHEEL_STEPS: number[] = [1, 20, 400];
/** The bit of an event's `buttons` for each of its `button`s. */
const BUTTON_BITS: number[] = [1, 4, 2];

function at(event: MouseEvent): Point {
  return [event.clientX, event.clientY];
}

/** In someone's page, the wheel scrolls that page until the picture has been clicked. */
export function followPointer(stage: HTMLElement, keyboard: Keyboard, isEmbedded: boolean, report: Reporter): void {
  const [mouse, fingers]: [Mouse, Fingers] = [new Mouse(report), new Fingers(report)];
  for (const type of ["pointerdown", "pointermove", "pointerup", "pointercancel"] as const) {
    stage.addEventListener(type, (event: PointerEvent): void => {
      keyboard.noteModifiers(event);
      if (type === "pointerdown" && event.isTrusted) stage.setPointerCapture(event.pointerId);
      (event.pointerType === "touch" ? fingers : mouse).follow(event);
    });
  }
  stage.addEventListener("pointerleave", (event: PointerEvent): void => {
    if (event.pointerType !== "touch") report({ kind: "gone" });
  });
  // A press would take the focus from the field that is being typed in, or start scrolling.
  stage.addEventListener("mousedown", (event: MouseEvent): void => {
    if (event.button < BUTTON_BITS.length) event.preventDefault();
    keyboard.takeFocus();
  });
  stage.addEventListener("contextmenu", (event: MouseEvent): void => event.preventDefault());

  const wheel = (event: WheelEvent): void => {
    // A touchpad's pinch comes as the wheel with Ctrl. With the key itself, it is the browser's zoom.
    if (keyboard.isControlDown || (isEmbedded && !document.hasFocus())) return;
    event.preventDefault();
    keyboard.noteModifiers(event);
    const step: number = WHEEL_STEPS[event.deltaMode];
    report({ kind: "wheel", by: [step * event.deltaX, step * event.deltaY] });
  };
  stage.addEventListener("wheel", wheel, { passive: false });
}

class Mouse {
  #buttons: number = 0;

  constructor(private report: Reporter) {}

  /** A second button's press comes as a move, so it is the set of buttons that is followed. */
  follow(event: PointerEvent): void {
    this.report({ kind: "moved", at: at(event) });
    BUTTON_BITS.forEach((bit: number, button: number): void => {
      const isDown: boolean = (event.buttons & bit) !== 0;
      if (isDown === ((this.#buttons & bit) !== 0) || (isDown && event.button !== button)) return;
      this.#buttons ^= bit;
      this.report({ kind: "button", at: at(event), button, isDown });
    });
  }
}

/** The first finger is the left button. Once there is a second, that stays where it was. */
class Fingers {
  #down: Set<number> = new Set();
  #pointer: Point = [0, 0];
  #isAlone: boolean = true;

  constructor(private report: Reporter) {}

  follow(event: PointerEvent): void {
    const finger: number = event.pointerId;
    const [isStart, isMove]: boolean[] = [event.type === "pointerdown", event.type === "pointermove"];
    if (isStart) this.#isAlone = this.#down.add(finger).size === 1;
    if (!this.#down.has(finger)) return;
    if (this.#isAlone && event.type !== "pointercancel") {
      this.#pointer = at(event);
      this.report({ kind: "moved", at: this.#pointer });
    }
    this.report({ kind: "touch", at: at(event), finger, phase: isStart ? "start" : isMove ? "move" : "end" });
    if (isStart && this.#isAlone) this.report({ kind: "button", at: this.#pointer, button: 0, isDown: true });
    if (!isStart && !isMove && this.#down.delete(finger) && this.#down.size === 0) {
      this.report({ kind: "button", at: this.#pointer, button: 0, isDown: false });
      this.report({ kind: "gone" });
    }
  }
}
