import { wake } from "./events.js";
import { post } from "./page.js";

export interface Glyph {
  image: ImageData;
  /** Of the image, from the pen's place on the baseline. */
  left: number;
  top: number;
  advance: number;
}

/** The one that is on the page. */
export let canvas: OffscreenCanvas | undefined;
export let takeCanvas: (canvas: OffscreenCanvas) => void = (): void => {};
let api: string = "";

/** Asked first, as trying one that is not there would fill the console. */
export async function offersApi(name: string): Promise<boolean> {
  api = name;
  if (name === "WebGPU") return Boolean(await navigator.gpu?.requestAdapter().catch((): null => null));
  const trial: WebGL2RenderingContext | null = new OffscreenCanvas(1, 1).getContext("webgl2");
  trial?.getExtension("WEBGL_lose_context")?.loseContext();
  return trial !== null;
}

/** In the place of any that the page has, for the API that was last asked about. */
export async function newCanvas(): Promise<OffscreenCanvas> {
  post({ kind: "wants-canvas" });
  canvas = await new Promise<OffscreenCanvas>((resolve: typeof takeCanvas): void => {
    takeCanvas = resolve;
  });
  canvas.addEventListener("webglcontextlost", wake);
  return canvas;
}

/** WebGPU tells of a loss by itself. */
export function isLost(drawnTo: OffscreenCanvas): boolean {
  return api !== "WebGPU" && drawnTo.getContext("webgl2")?.isContextLost() === true;
}

function blank(width: number, height: number): OffscreenCanvasRenderingContext2D {
  return new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true })!;
}

/** What has been drawn since the worker last rested. */
export function readCanvas(drawnTo: OffscreenCanvas): ImageData {
  const copy: OffscreenCanvasRenderingContext2D = blank(drawnTo.width, drawnTo.height);
  copy.drawImage(drawnTo, 0, 0);
  return copy.getImageData(0, 0, drawnTo.width, drawnTo.height);
}

/** In white, this many pixels high. */
export function drawGlyph(cluster: string, size: number): Glyph | undefined {
  const [font, ruler]: [string, OffscreenCanvasRenderingContext2D] = [`${size}px sans-serif`, blank(1, 1)];
  ruler.font = font;
  const metrics: TextMetrics = ruler.measureText(cluster);
  const left: number = -Math.ceil(metrics.actualBoundingBoxLeft);
  const top: number = -Math.ceil(metrics.actualBoundingBoxAscent);
  const width: number = Math.ceil(metrics.actualBoundingBoxRight) - left;
  const height: number = Math.ceil(metrics.actualBoundingBoxDescent) - top;
  if (!(width > 0 && height > 0) || Math.max(width, height) > 8 * size) return undefined;
  const sheet: OffscreenCanvasRenderingContext2D = blank(width, height);
  [sheet.font, sheet.fillStyle] = [font, "white"];
  sheet.fillText(cluster, -left, -top);
  return { image: sheet.getImageData(0, 0, width, height), left, top, advance: metrics.width };
}
