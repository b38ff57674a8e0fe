// The page. It loads the program, and starts it.

import { loadModule } from "./loading.js";
import { showFailure } from "./overlays.js";
import { NO_GRAPHICS, Session } from "./session.js";

declare global {
  /** For tests. */
  var poselab: Session | undefined;
}

async function main(): Promise<void> {
  if (!("OffscreenCanvas" in window)) return showFailure(NO_GRAPHICS, "It cannot draw from a worker.");
  try {
    globalThis.poselab = new Session(await loadModule());
    await globalThis.poselab.begin();
  } catch (error: unknown) {
    showFailure("poselab could not be loaded. Check the connection and reload, or try a newer browser.", String(error));
  }
}

void main();
