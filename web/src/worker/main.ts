// The worker, in which the whole program runs.

import type { ToWorker } from "../messages.js";
import start from "../poselab.js";
import { takeCanvas } from "./canvas.js";
import { takeReport } from "./events.js";
import { begin, shelf } from "./host.js";
import { post } from "./page.js";

// Once the program has trapped, as it does when memory runs out, it cannot go on.
addEventListener("error", (event: ErrorEvent): void => {
  event.preventDefault();
  post({ kind: "crashed", cause: event.message });
});
addEventListener("unhandledrejection", (event: PromiseRejectionEvent): void => {
  event.preventDefault();
  post({ kind: "crashed", cause: String(event.reason) });
});

addEventListener("message", ({ data }: MessageEvent<ToWorker>): void => {
  switch (data.kind) {
    case "start":
      begin(data);
      return void start({ module_or_path: data.module });
    case "canvas":
      return takeCanvas(data.canvas);
    case "files":
      return shelf.add(data.files);
    case "report":
      return takeReport(data.report);
  }
});
