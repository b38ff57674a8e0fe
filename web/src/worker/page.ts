import type { ToPage } from "../messages.js";

export function post(message: ToPage): void {
  postMessage(message);
}
