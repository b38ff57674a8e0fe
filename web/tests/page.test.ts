// What does not depend on the graphics API: files, links, storage, fingers and keys.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { inflateSync } from "node:zlib";
import { principal } from "../src/page/principal.js";
import { inBrowser, PHONE, until, type Visitor } from "./visitor.js";

const STILL = "#example=trackball";
const folder = mkdtempSync(join(tmpdir(), "poselab-"));
after(() => rmSync(folder, { recursive: true }));

function file(name: string, content: string | Buffer) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** A body that wanders about all three axes, as TUM. */
function wander(rows: number, lateBy = 0) {
  const row = (_: unknown, index: number) => {
    const time = index / 50;
    const q = [Math.sin(0.7 * time), Math.sin(0.31 * time + 1), Math.sin(1.13 * time + 2), 2];
    const numbers = [time + lateBy, Math.sin(time), Math.cos(0.6 * time), Math.sin(0.2 * time)];
    return [...numbers, ...q.map((part) => part / Math.hypot(...q))].map((it) => it.toFixed(6)).join(" ");
  };
  return `# timestamp tx ty tz qx qy qz qw\n${Array.from({ length: rows }, row).join("\n")}\n`;
}

async function drop(visitor: Visitor, files: string[]) {
  const session = await visitor.page.context().newCDPSession(visitor.page);
  for (const type of ["dragEnter", "dragOver", "drop"] as const) {
    await session.send("Input.dispatchDragEvent", { type, x: 200, y: 200, data: { items: [], files, dragOperationsMask: 1 } });
  }
}

async function edit(visitor: Visitor) {
  await visitor.go(STILL);
  await visitor.press("r");
  await visitor.find("trackball (not saved)");
}

/** The scene's text, as a link has it. */
async function linked(visitor: Visitor) {
  const packed = /scene=([^&]+)/.exec(await visitor.copyLink())![1];
  return String(inflateSync(Buffer.from(packed, "base64url")));
}

test("of files that come together, the side files are not opened", () => {
  const names = (...all: string[]) => principal(all.map((name) => `/files/a/${name}`)).map((path) => path.slice(9));
  assert.deepEqual(names("scene.bin", "textures/a.PNG", "license.txt", "scene.gltf"), ["scene.gltf"]);
  assert.deepEqual(names("fox.glb", "mine.toml"), ["mine.toml"]);
  assert.deepEqual(names("bag/a_0.db3", "bag/a_1.db3", "bag/metadata.yaml"), ["bag/metadata.yaml"]);
  assert.deepEqual(names("truth.txt", "slam.txt"), ["truth.txt", "slam.txt"]);
  assert.deepEqual(names("photo.jpg"), ["photo.jpg"]);
});

inBrowser(["neither"], (visit) => {
  test(
    "the page says what to do",
    visit(async ({ page, address }) => {
      await page.goto(address);
      await page.getByText("needs WebGPU or WebGL 2").waitFor();
      await page.getByText("Your files never leave your machine").waitFor();
    }),
  );
});

inBrowser(["WebGL 2"], (visit) => {
  test(
    "a log's question stays answered after a reload",
    visit(async (visitor) => {
      const row = (_: unknown, index: number) => `${index / 100},${0.6 * index},${20 * Math.cos(index / 70)},${index / 10}`;
      await visitor.go(STILL);
      await visitor.open(file("angles.csv", Array.from({ length: 300 }, row).join("\n")));
      await visitor.click(/^euler-intrinsic-zyx/, "Open", "Pause");
      const keys = async () => (await linked(visitor)).split("[[clip]]")[1];
      const before = await keys();
      assert.match(before, /zyx/i);
      await visitor.reload();
      await visitor.find("angles.csv");
      assert.equal(await keys(), before);
    }),
  );

  test(
    "two tabs keep each other's progress",
    visit(async (visitor) => {
      const other = await visitor.anotherTab();
      await visitor.go("#lesson=axis-angle&step=9&seed=7");
      await other.go("#lesson=quaternions&step=4");
      await visitor.page.bringToFront();
      await visitor.enter("answer 1", "80");
      await other.page.bringToFront();
      await other.drag(await other.spot("θ slider", [0.2, 0.5]), await other.spot("θ slider", [1, 0.5]));
      await other.reload();
      await other.click("Learn");
      await other.find(/Turning in space 1 of 9 done/);
      await other.find(/What a quaternion is 1 of 11 done/);
    }),
  );

  for (const name of ["assets/drone.csv", "tests/data/skinned.gltf"]) {
    test(
      `edits to ${name} give the same mended copy after a reload`,
      visit(async (visitor) => {
        const mendedCopy = () => visitor.download("File", /^Export…/, "mended copy", "Export…");
        await visitor.go(STILL);
        await visitor.open(`../${name}`);
        await visitor.click("Pause");
        if (name.endsWith("csv")) await visitor.click("Mend all", "Apply the mend");
        for (const key of ["ArrowRight", "r", "k"]) await visitor.press(key);
        await visitor.find(/\(not saved\)/);
        const before = await mendedCopy();
        assert.notDeepEqual(before[1], readFileSync(`../${name}`));
        await visitor.reload();
        assert.deepEqual(await mendedCopy(), before);
      }),
    );
  }

  test(
    "a glTF file opens with its side file, and without it says so",
    visit(async (visitor) => {
      const model = JSON.parse(readFileSync("../tests/data/triangle.gltf", "utf8"));
      const side = file("points.bin", Buffer.from(model.buffers[0].uri.split(",")[1], "base64"));
      model.buffers[0].uri = "data/points.bin";
      const main = file("split.gltf", JSON.stringify(model));
      await visitor.go(STILL);
      await visitor.open(main);
      await visitor.find(/points.bin.*choose or drop it, with/);
      await visitor.open([side, main]);
      await visitor.find("split.gltf");
      assert(!(await visitor.sees(/points.bin/)));
      await visitor.reload();
      await visitor.find("split.gltf");
    }),
  );

  test(
    "two logs that are dropped are compared, and a bag is read",
    visit(async (visitor) => {
      await visitor.go(STILL);
      await drop(visitor, [file("slam.txt", wander(1500, 0.4)), file("truth.txt", wander(1500))]);
      await visitor.find(/clock.* 0\.40?0? s|clock.* 400 ms/);
      await drop(visitor, ["../tests/data/recordings/zstd.mcap"].map((path) => join(process.cwd(), path)));
      await visitor.find("zstd.mcap");
    }),
  );

  test(
    "FBX, and a file past the browser's limit, are refused by name and cause",
    visit(async (visitor) => {
      await visitor.go(STILL);
      await visitor.open("../tests/data/arm.fbx");
      await visitor.find(/^arm.fbx: this is an FBX file.*desktop program/);
      truncateSync(file("huge.csv", "t,w,x,y,z\n"), 400_000_000);
      await visitor.open(join(folder, "huge.csv"));
      await visitor.find(/^huge.csv: .*bytes that a browser has room for/);
    }),
  );

  test(
    "a long load shows progress, leaves the tab alive, and can be cancelled",
    visit(async (visitor) => {
      await visitor.go(STILL);
      await visitor.open(file("long.txt", wander(1_500_000)));
      const bar = visitor.page.locator("#done");
      await until("progress", async () => Number(await bar.getAttribute("value")) > 0 && bar.isVisible());
      assert.equal(await visitor.page.locator("#doing").textContent(), "Opening long.txt…");
      await visitor.page.getByRole("button", { name: "Cancel" }).click();
      await visitor.find(/cancelled/);
      await visitor.find("trackball");
      // The worker learns of it by a request for a blob that is gone.
      assert.match(visitor.faults.pop() ?? "ERR_FILE_NOT_FOUND", /ERR_FILE_NOT_FOUND/);
    }),
  );

  test(
    "a saved scene is a download that opens again",
    visit(async (visitor) => {
      await edit(visitor);
      const [name, scene] = await visitor.download("File", /^Save/);
      assert.equal(name, "trackball.toml");
      await visitor.find("trackball.toml");
      await visitor.open(file("again.toml", scene));
      await visitor.find("again.toml");
      await visitor.find(/^R = 1.0000 0.0000 0.0000/);
    }),
  );

  test(
    "the work of a tab that was closed is offered in the next",
    visit(async (visitor) => {
      await edit(visitor);
      await until("the copy", () => visitor.page.evaluate(() => !poselab!.drawn!.isCopyBehind));
      const next = await visitor.anotherTab();
      await visitor.page.close();
      await next.go(STILL);
      await next.click("Restore");
      await next.find("trackball (not saved)");
      assert(!(await next.sees(/Save your changes/)));
    }),
  );

  test(
    "blocked storage is survived, with a notice",
    visit(async (visitor) => {
      await visitor.page.addInitScript(() => {
        const get = () => {
          throw new DOMException("denied", "SecurityError");
        };
        for (const name of ["indexedDB", "sessionStorage"]) Object.defineProperty(window, name, { get });
      });
      await edit(visitor);
      await visitor.find(/does not let poselab store anything/);
    }),
  );

  test(
    "full storage is survived, with a notice",
    visit(async (visitor) => {
      await visitor.page.addInitScript(() => {
        IDBObjectStore.prototype.put = () => {
          throw new DOMException("full", "QuotaExceededError");
        };
      });
      await visitor.go(STILL);
      // Opening something clears the notice away, and the first edit brings it back.
      await visitor.go("#example=normals");
      await visitor.go(STILL);
      assert(!(await visitor.sees(/storage is full/)));
      await visitor.press("r");
      await visitor.find(/storage is full/);
    }),
  );

  test(
    "it goes on when the browser no longer asks for frames",
    visit(async (visitor) => {
      await visitor.go(STILL);
      await visitor.page.workers()[0].evaluate(() => void (self.requestAnimationFrame = () => 0));
      await visitor.press("r");
      await visitor.find("trackball (not saved)");
    }),
  );

  test(
    "a program that has stopped starts again with its work",
    visit(async (visitor) => {
      await edit(visitor);
      await until("the copy", () => visitor.page.evaluate(() => !poselab!.drawn!.isCopyBehind));
      const started = visitor.page.waitForEvent("worker");
      await visitor.page.workers()[0].evaluate(() => void setTimeout(() => reportError(new Error("unreachable"))));
      await started;
      await visitor.find(/had to start again/);
      await visitor.find("trackball (not saved)");
    }),
  );

  test(
    "released links open, and a damaged one gets a message in which its text stays text",
    visit(async (visitor) => {
      const links = readFileSync("../tests/data/links-version-1.txt", "utf8").trim().split("\n");
      const [example, step, scene] = links.map((link) => new URL(link).hash);
      await visitor.go(example);
      await visitor.find("gimbal-lock");
      await visitor.go(scene);
      await visitor.find("Why does it <b>swing</b>?");
      await visitor.go(scene.slice(0, 90));
      await visitor.find(/cut short or damaged/);
      await visitor.go("#example=<img/src=x>");
      await visitor.find(/no example called "<img\/src=x>"/);

      const embedding = await visitor.anotherTab();
      await embedding.go(step);
      await embedding.find("viewport");
      await embedding.find("Reset");
      assert(!(await embedding.sees(/^(File|Next|Back|Leave)$/)));
      assert.equal(await embedding.page.locator("#whole").getAttribute("href"), step.replace("&embed", ""));
    }),
  );

  test(
    "an exercise's link has its seed",
    visit(async (visitor) => {
      await visitor.go("#lesson=axis-angle&step=9&seed=7");
      assert.equal(await visitor.number("exercise seed"), 7);
      await visitor.click("Another");
      assert.equal(await visitor.copyLink(), `${visitor.address}#lesson=axis-angle&step=9&seed=8`);
    }),
  );

  test(
    "Ctrl+V pastes numbers and links, and the browser's own shortcuts are left to it",
    visit(async (visitor) => {
      await visitor.go(STILL);
      for (const [text, sight] of [["0.5 0.5 -0.5 0.5", /Nothing says which/], ["#example=normals", "normals"]] as const) {
        await visitor.page.evaluate((text) => navigator.clipboard.writeText(text), text);
        await visitor.press("Control+v");
        await visitor.find(sight);
      }
      const taken = await visitor.page.evaluate(() =>
        ["^r", "^t", "^l", "^d", "^e", "^+", "^1", "F5", "F1", "F12", "^z", "^s", "k"].filter((name) => {
          const key = { key: name.replace("^", ""), ctrlKey: name[0] === "^", cancelable: true };
          return !document.activeElement!.dispatchEvent(new KeyboardEvent("keydown", key));
        }),
      );
      assert.deepEqual(taken, ["^z", "^s", "k"]);
    }),
  );

  test(
    "the theme is the browser's until another is chosen",
    visit(async (visitor) => {
      const isDark = (wanted: boolean) =>
        until("the theme", async () => (await visitor.page.evaluate(() => poselab!.drawn!.isDark)) === wanted);
      await visitor.go(STILL);
      await isDark(true);
      await visitor.page.emulateMedia({ colorScheme: "light" });
      await isDark(false);
      await visitor.click("View", "Light theme");
      await visitor.reload();
      await isDark(true);
    }),
  );

  test(
    "two fingers work the camera, and leave the model alone",
    visit(async (visitor) => {
      await visitor.go(STILL);
      const setting = (text: string, key: string) => JSON.parse(new RegExp(`^${key} = (.*)`, "m").exec(text)![1]);
      const [[x, y], before] = [await visitor.spot("viewport"), await linked(visitor)];
      await visitor.touch([[x, y]], [[x + 20, y]], [[x + 20, y], [x + 60, y]], [[x - 20, y + 30], [x + 60, y + 110]]);
      const after = await linked(visitor);
      // They were 40 apart and are now 80√2, have twisted by 45°, and their middle has moved.
      assert(Math.abs(setting(before, "zoom") / setting(after, "zoom") - 2 * Math.SQRT2) < 0.01, after);
      assert(Math.abs(setting(after, "orbit")[0] - setting(before, "orbit")[0] - 45) < 0.1, after);
      assert.notDeepEqual(setting(after, "pan"), setting(before, "pan"));
      assert.equal(after.split("[[node]]")[1], before.split("[[node]]")[1]);
    }, PHONE),
  );
});
