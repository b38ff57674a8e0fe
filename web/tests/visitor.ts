// Someone at the built site, in headless Chromium.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { after, before, describe } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium } from "playwright-core";
import { serve } from "../tools/server.js";

const SOFTWARE = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"];
export const FLAGS = {
  "WebGL 2": [...SOFTWARE, "--disable-features=WebGPU,WebGPUService"],
  WebGPU: [...SOFTWARE, "--enable-unsafe-webgpu", "--enable-features=Vulkan", "--use-vulkan=swiftshader"],
  neither: ["--disable-gpu", "--disable-software-rasterizer", "--disable-features=WebGPU,WebGPUService"],
};
export const PHONE = { viewport: { width: 390, height: 760 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true };
const PATIENCE_MS = 60_000;
/** A list that starts to glide has moved by a pixel within both of these. */
const [GLIDE_FRAMES, GLIDE_MS] = [4, 150];

type Api = keyof typeof FLAGS;
type Options = import("playwright-core").BrowserContextOptions;
type Page = import("playwright-core").Page;
type Point = import("../src/messages.js").Point;

/** The site, under a path of its own, and a browser. */
export async function openBrowser(api: Api) {
  const [server, address] = await serve("../target/web", "/some/where/", 0);
  const executablePath =
    process.env.CHROMIUM ??
    execFileSync("sh", ["-c", "command -v chromium || command -v chromium-browser || command -v google-chrome"], {
      encoding: "utf8",
    }).trim();
  const browser = await chromium.launch({ executablePath, args: [...FLAGS[api], "--disable-quic"] });
  return {
    /** With storage of their own. */
    async visitor(options: Options = {}) {
      const usual: Options = { viewport: { width: 1100, height: 720 }, colorScheme: "dark" };
      const context = await browser.newContext({ ...usual, ...options });
      await context.grantPermissions(["clipboard-read", "clipboard-write"]);
      return new Visitor(await context.newPage(), address);
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}

type Visit = (act: (visitor: Visitor) => Promise<unknown>, options?: Options) => () => Promise<void>;

/** Each visit fails on any error in the console, and on any request that leaves the site. */
export function inBrowser(apis: Api[], tests: (visit: Visit, api: Api) => void) {
  for (const api of apis) {
    describe(`on ${api}`, () => {
      let browser: Awaited<ReturnType<typeof openBrowser>>;
      before(async () => (browser = await openBrowser(api)));
      after(() => browser.close());
      const visit: Visit = (act, options) => async () => {
        const visitor = await browser.visitor(options);
        try {
          await act(visitor);
          assert.deepEqual(visitor.faults, []);
        } finally {
          await visitor.page.context().close();
        }
      };
      tests(visit, api);
    });
  }
}

export async function until<T>(what: string, look: () => Promise<T | undefined | false>): Promise<T> {
  for (const started = Date.now(); Date.now() - started < PATIENCE_MS; await sleep(50)) {
    const seen = await look();
    if (seen) return seen;
  }
  assert.fail(`this never came: ${what}`);
}

export class Visitor {
  constructor(
    readonly page: Page,
    readonly address: string,
    readonly faults: string[] = [],
  ) {
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => {
      const url = request.url().replace(/^blob:/, "");
      const isOwn = url.startsWith(request.url().startsWith("blob:") ? new URL(address).origin : address);
      if (!isOwn || request.method() !== "GET") faults.push(`${request.method()} ${url}`);
    });
    page.on("dialog", (dialog) => dialog.accept());
  }

  async anotherTab() {
    return new Visitor(await this.page.context().newPage(), this.address, this.faults);
  }

  async go(fragment = "") {
    await this.page.goto(this.address + fragment);
    await this.started();
  }

  async reload() {
    await this.page.reload();
    await this.started();
  }

  async started() {
    await this.page.locator("#cover").waitFor({ state: "hidden", timeout: PATIENCE_MS });
    await this.settle();
  }

  frames() {
    return this.page.evaluate(() => poselab!.frames);
  }

  controls() {
    return this.page.evaluate(() => poselab!.controls());
  }

  /** Each look takes a frame, and a panel takes a few to find its size. */
  async settle() {
    for (let frame = 0; frame < 3; frame++) await this.controls();
  }

  /** Waits for a control or a text. */
  find(name: string | RegExp) {
    const fits = (text: string) => (typeof name === "string" ? text === name : name.test(text));
    return until(String(name), async () => (await this.controls()).findLast((control) => fits(control.name)));
  }

  async sees(words: RegExp) {
    return (await this.controls()).some((control) => words.test(control.name));
  }

  async number(name: string) {
    return Number((await this.find(name)).value);
  }

  /** A place in a control, as shares of its width and height. A list may still be gliding to it. */
  async spot(name: string | RegExp, [x, y]: Point = [0.5, 0.5]): Promise<Point> {
    const [left, top, width, height] = await until(`${name} at rest`, async () => {
      const [first, since] = [(await this.find(name)).area, Date.now()];
      for (let look = 1; look < GLIDE_FRAMES || Date.now() - since < GLIDE_MS; look++) {
        if (String((await this.find(name)).area) !== String(first)) return false;
      }
      return first;
    });
    return [left + x * width, top + y * height];
  }

  async click(...names: (string | RegExp)[]) {
    for (const name of names) {
      await this.page.mouse.click(...(await this.spot(name)));
      await this.settle();
    }
  }

  async tap(name: string | RegExp) {
    await this.page.touchscreen.tap(...(await this.spot(name)));
    await this.settle();
  }

  async press(key: string) {
    await this.page.keyboard.press(key);
    await this.settle();
  }

  async enter(name: string, text: string) {
    await this.click(name);
    await this.press("Control+a");
    await this.page.keyboard.type(text);
    await this.press("Enter");
  }

  /** It rests before it lets go, so that nothing spins on. */
  async drag(from: Point, to: Point) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps: 3 });
    await this.settle();
    await sleep(300);
    await this.settle();
    await this.page.mouse.up();
    await this.settle();
  }

  /** Each stage says where every finger is. */
  async touch(...stages: Point[][]) {
    const session = await this.page.context().newCDPSession(this.page);
    let count = 0;
    for (const fingers of [...stages, []]) {
      const type = fingers.length > count ? "touchStart" : fingers.length === 0 ? "touchEnd" : "touchMove";
      await session.send("Input.dispatchTouchEvent", { type, touchPoints: fingers.map(([x, y], id) => ({ x, y, id })) });
      await this.settle();
      count = fingers.length;
    }
  }

  async open(files: Parameters<import("playwright-core").FileChooser["setFiles"]>[0], item = /^Open…/) {
    await this.click("File");
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.click(item)]);
    await chooser.setFiles(files);
  }

  /** Gives the name and the bytes of what these clicks download. */
  async download(...names: (string | RegExp)[]): Promise<[string, Buffer]> {
    const waiting = this.page.waitForEvent("download", { timeout: 3 * PATIENCE_MS });
    const [download] = await Promise.all([waiting, this.click(...names)]);
    return [download.suggestedFilename(), await readFile(await download.path())];
  }

  async copyLink() {
    await this.page.evaluate(() => navigator.clipboard.writeText(""));
    await this.click("File", /^Copy link/);
    return until("a link", () => this.page.evaluate(() => navigator.clipboard.readText()));
  }
}
