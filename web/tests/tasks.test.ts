// What people come to do, on both graphics APIs.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { inBrowser, PHONE, until, type Visitor } from "./visitor.js";

const IDENTITY = /^R = 1.0000 0.0000 0.0000 0.0000 1.0000 0.0000/;

async function matrix(visitor: Visitor) {
  return (await visitor.find(/^R = /)).name.slice(4).split(" ").map(Number);
}

async function isOn(visitor: Visitor, name: string) {
  return (await visitor.find(name)).isOn;
}

/** A GLB of a model whose buffers are in its text. */
function glb(path: string) {
  const text = readFileSync(path);
  const json = Buffer.concat([text, Buffer.from(" ".repeat(-text.length & 3))]);
  const header = Uint32Array.of(0x46546c67, 2, 20 + json.length, json.length, 0x4e4f534a);
  return { name: "model.glb", mimeType: "", buffer: Buffer.concat([Buffer.from(header.buffer), json]) };
}

inBrowser(["WebGL 2", "WebGPU"], (visit, api) => {
  test(
    "the trackball turns the model, and then no frame is drawn",
    visit(async (visitor) => {
      await visitor.go("#example=trackball");
      assert.equal(await visitor.page.evaluate(() => poselab!.drawn!.api), api);
      await visitor.press("r");
      assert(await visitor.sees(IDENTITY));
      const [x, y] = await visitor.spot("viewport", [0.5, 0.45]);
      await visitor.drag([x, y], [x + 90, y]);
      // A drag to the right turns about the screen's up, which is near the world's: Z goes towards X.
      const [, , zToX, , yToY] = await matrix(visitor);
      assert(zToX > 0.2 && yToY > 0.8, `${zToX} ${yToY}`);

      await sleep(2000);
      const frames = await visitor.frames();
      await sleep(1500);
      assert.equal(await visitor.frames(), frames);
    }),
  );

  test(
    "a mode, a time and a key outlast a reload, and a copied link leads to them",
    visit(async (visitor) => {
      await visitor.go();
      await visitor.enter("time", "1");
      const slerped = await matrix(visitor);
      await visitor.click("euler");
      const eulered = await matrix(visitor);
      assert.notDeepEqual(eulered, slerped);
      await visitor.reload();
      assert.deepEqual([await isOn(visitor, "euler"), await matrix(visitor)], [true, eulered]);

      await visitor.enter("angle b", "33.5");
      await visitor.press("k");
      await visitor.find("flight (not saved)");
      await visitor.reload();
      await visitor.find("flight (not saved)");
      assert.equal(await visitor.number("angle b"), 33.5);

      const [link, edited] = [await visitor.copyLink(), await matrix(visitor)];
      assert(link.startsWith(`${visitor.address}#scene=`), link);
      const other = await visitor.anotherTab();
      await other.go(link.slice(visitor.address.length));
      await other.find("linked-scene");
      assert.deepEqual([await isOn(other, "euler"), await matrix(other)], [true, edited]);
      assert(!(await other.sees(/Restore unsaved/)), "the first tab still has its work");
    }),
  );

  test(
    "a GLB opens, and its picture downloads",
    visit(async (visitor) => {
      await visitor.go("#example=trackball");
      await visitor.open(glb("../tests/data/skinned.gltf"));
      await visitor.find("model.glb");
      const [name, png] = await visitor.download("File", /^Export…/, "Export…");
      assert.equal(name, "model-export.png");
      const colours = await visitor.page.evaluate(async (bytes) => {
        const picture = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
        const sheet = new OffscreenCanvas(picture.width, picture.height).getContext("2d")!;
        sheet.drawImage(picture, 0, 0);
        return new Set(new Uint32Array(sheet.getImageData(0, 0, picture.width, picture.height).data.buffer)).size;
      }, [...png]);
      assert(colours > 500, `${colours} colours`);
    }),
  );

  test(
    "a log opens, is mended, and downloads",
    visit(async (visitor) => {
      await visitor.go("#example=trackball");
      await visitor.open("../assets/drone.csv");
      await visitor.find("warning: jump");
      await visitor.click("Pause", "Mend warning: time-order in body", "Apply the mend");
      const [name, mended] = await visitor.download("File", /^Export…/, "Export…");
      const times = (text: Buffer) => String(text).split("\n").map(parseFloat).filter(Number.isFinite);
      const written = times(readFileSync("../assets/drone.csv"));
      assert.equal(name, "drone-mended.csv");
      assert.notDeepEqual(times(mended), written);
      assert.deepEqual(times(mended), written.toSorted((a, b) => a - b));
    }),
  );

  test(
    "a lesson's step is done by touch on a phone, and stays done",
    visit(async (visitor) => {
      await visitor.go("#lesson=axis-angle&step=1");
      const [picture, task] = [await visitor.find("viewport"), await visitor.find(/^Turn the aircraft/)];
      assert(picture.area[2] === 390 && picture.area[3] > 250 && task.area[1] > picture.area[3]);
      assert.equal(await visitor.page.locator("canvas").getAttribute("width"), "780");
      assert(!(await visitor.sees(/^So a rotation/)));
      await visitor.touch([await visitor.spot("θ slider")], [await visitor.spot("θ slider", [0.696, 0.5])]);
      await visitor.find(/^So a rotation/);
      await visitor.tap("Next");
      await until("the address", async () => visitor.page.url().endsWith("#lesson=axis-angle&step=2"));
      await visitor.reload();
      await visitor.find("step 2 of 9");
      await visitor.tap("Learn");
      await visitor.find(/Turning in space 1 of 9 done/);
    }, PHONE),
  );

  test(
    "graphics that are lost come back, with the same picture",
    visit(async (visitor) => {
      await visitor.go("#example=trackball");
      await visitor.press("r");
      const before = await visitor.page.screenshot();
      const old = await visitor.page.locator("canvas").elementHandle();
      await visitor.page.workers()[0].evaluate(async (isGpu) => {
        const { canvas } = await import(new URL("canvas.js", location.href).href);
        if (isGpu) canvas.getContext("webgpu").getConfiguration().device.destroy();
        else canvas.getContext("webgl2").getExtension("WEBGL_lose_context").loseContext();
      }, api === "WebGPU");
      await until("another canvas", () => old!.evaluate((canvas) => !canvas.isConnected));
      await until("the picture", async () => before.equals(await visitor.page.screenshot()));
      assert.equal(await visitor.page.evaluate(() => poselab!.drawn!.api), api);
    }),
  );
});
