// Puts the site together: `node assemble.js BINDINGS SITE`, in the `web` folder.

import { createHash, type Hash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { fontSections } from "./fonts.js";

const MOST_BYTES: number = 4_000_000;

const [bindings, site]: string[] = process.argv.slice(2);
const pack = (bytes: Buffer): Buffer => gzipSync(bytes, { level: 9, memLevel: 9 });

const module: Buffer = Buffer.concat([readFileSync(join(bindings, "poselab_bg.wasm")), ...(await fontSections())]);
const packed: Buffer = pack(module);
const files: Map<string, Buffer> = new Map([["poselab.js", readFileSync(join(bindings, "poselab.js"))]]);
for (const name of ["icon.svg", "page.css"]) files.set(name, readFileSync(name));
files.set("messages.js", readFileSync("out/src/messages.js"));
for (const part of ["page", "worker"]) {
  for (const name of readdirSync(join("out/src", part))) {
    files.set(`${part}/${name}`, readFileSync(join("out/src", part, name)));
  }
}

// Each build has a folder of its own name, so no cache can mix the files of two.
const hash: Hash = createHash("sha256").update(module);
for (const bytes of files.values()) hash.update(bytes);
const blanks: Record<string, string> = {
  folder: hash.digest("hex").slice(0, 10),
  packed: String(packed.length),
  unpacked: String(module.length),
};
const page: Buffer = Buffer.from(
  readFileSync("index.html", "utf8").replace(/\{(\w+)\}/g, (_: string, name: string): string => blanks[name]),
);

const total: number = [page, ...files.values()].reduce(
  (sum: number, bytes: Buffer): number => sum + pack(bytes).length,
  packed.length,
);
rmSync(site, { recursive: true, force: true });
for (const [name, bytes] of files.set("poselab.wasm.gz", packed)) {
  mkdirSync(dirname(join(site, blanks.folder, name)), { recursive: true });
  writeFileSync(join(site, blanks.folder, name), bytes);
}
writeFileSync(join(site, "index.html"), page);
console.error(`The site is in ${site}, and is ${(total / 1e6).toFixed(2)} MB gzipped.`);
if (total > MOST_BYTES) {
  console.error(`That is more than the ${MOST_BYTES / 1e6} MB that it may have.`);
  process.exitCode = 1;
}
