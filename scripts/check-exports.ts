// Run by scripts/check-exports, with poselab's path and then the folders to look in.

import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { validateBytes } from "gltf-validator";
import { AnimationClip, AnimationMixer, Box3, BufferGeometry, Matrix4, Object3D, Vector3 } from "three";
import { MeshoptDecoder } from "three/addons/libs/meshopt_decoder.module.js";
import { BVHLoader, type BVH } from "three/addons/loaders/BVHLoader.js";
import { GLTFLoader, type GLTF } from "three/addons/loaders/GLTFLoader.js";

type Sample = { time: number; nodes: { name: string; world: number[][] }[] };
type Played = { root: Object3D; clip: AnimationClip | undefined; nodes: Map<string, Object3D> };
type Issue = { code: string; severity: number };

const [PROGRAM, ...FOLDERS]: string[] = process.argv.slice(2);
const WORK: string = mkdtempSync(join(tmpdir(), "exports-"));
/** Resampling leaves 0.01° at each joint of a limb, and a BVH file's frames 0.05°. */
const DEGREES: Record<string, number> = { glb: 0.05, gltf: 0.05, bvh: 0.25 };
/** Of the scene's size. */
const SHARE: number = 3e-3;
/** Puts a matrix's second axis first. */
const SHIFT_AXES: Matrix4 = new Matrix4().makeRotationZ(Math.PI / 2);

function poselab(...options: string[]): SpawnSyncReturns<string> {
  return spawnSync(PROGRAM, options, { encoding: "utf8", maxBuffer: 1 << 30 });
}

async function errorsIn(path: string): Promise<string[]> {
  const beside = async (uri: string): Promise<Uint8Array> => new Uint8Array(readFileSync(join(dirname(path), decodeURIComponent(uri))));
  const report: any = await validateBytes(new Uint8Array(readFileSync(path)), { maxIssues: 0, externalResourceFunction: beside });
  return [...new Set<string>(report.issues.messages.filter((it: Issue): boolean => it.severity === 0).map((it: Issue): string => it.code))];
}

async function load(path: string): Promise<Played> {
  const nodes: Map<string, Object3D> = new Map();
  if (path.endsWith(".bvh")) {
    const { skeleton, clip }: BVH = new BVHLoader().parse(readFileSync(path, "utf8"));
    skeleton.bones.forEach((bone: Object3D): unknown => nodes.set(bone.name, bone));
    // three.js would take the dots in a name for parts of a path.
    clip.tracks.forEach((track: any): unknown => (track.name = track.name.replace(/^(.*)\./, (_: string, name: string): string => `${nodes.get(name)!.uuid}.`)));
    return { root: skeleton.bones[0], clip, nodes };
  }
  // Node decodes neither images nor Draco, and the poses need neither.
  const draco: any = { preload: (): void => {}, decodeDracoFile: (_: unknown, done: (shape: unknown) => void): void => done(new BufferGeometry().setFromPoints([new Vector3()])) };
  const loader: GLTFLoader = new GLTFLoader().setMeshoptDecoder(MeshoptDecoder).setDRACOLoader(draco);
  loader.register(() => ({ name: "no images", loadTexture: () => Promise.resolve(null) }));
  const gltf: GLTF = await loader.parseAsync(new Uint8Array(readFileSync(path)).buffer, "");
  gltf.scene.traverse((node: Object3D): void => {
    const index: number | undefined = gltf.parser.associations.get(node)?.nodes;
    const name: string = node.userData.name ?? `node_${index}`;
    if (index !== undefined && !nodes.has(name)) nodes.set(name, node);
  });
  return { root: gltf.scene, clip: gltf.animations[0], nodes };
}

/** What the notices say was done to the world. */
function conversion(notices: string): Matrix4 {
  const metres: Record<string, number> = { metres: 1, centimetres: 0.01, millimetres: 0.001 };
  const units: RegExpMatchArray | null = notices.match(/ in (\w+), and are written in (\w+)/);
  const degrees: number = { "Z up": -90, "Z down": 90, "Y down": 180 }[notices.match(/It has (. \w+), and is turned/)?.[1] ?? ""] ?? 0;
  return new Matrix4().makeRotationX((degrees * Math.PI) / 180).scale(new Vector3().setScalar(units ? metres[units[1]] / metres[units[2]] : 1));
}

/** The most degrees between a node and its partner, and the longest distance as a share of the scene's size. */
function difference({ root, clip, nodes }: Played, samples: Sample[], world: Matrix4, start: number, isRigid: boolean): [number, number] {
  const mixer: AnimationMixer = new AnimationMixer(root);
  // Otherwise it would start again at its end.
  if (clip) mixer.clipAction(Object.assign(clip, { duration: Infinity })).play();
  const [extent, most]: [Box3, number[]] = [new Box3(), [0, 0]];
  for (const sample of samples) {
    mixer.setTime(sample.time - start);
    root.updateMatrixWorld(true);
    for (const { name, world: rows } of sample.nodes) {
      const partner: Object3D | undefined = nodes.get(name) ?? nodes.get(name.replace(/\s/g, "_"));
      if (!partner) continue;
      const both: Matrix4[] = [new Matrix4().fromArray(rows.flat()).transpose().premultiply(world), partner.matrixWorld];
      const places: Vector3[] = both.map((it: Matrix4): Vector3 => new Vector3().setFromMatrixPosition(it));
      // A BVH joint keeps the first axis of a sheared node, and may reverse one of a mirrored node's.
      const axes: number[] = isRigid ? (both[0].determinant() > 0 ? [0] : []) : [0, 1, 2];
      const turned = (a: Matrix4, b: Matrix4, axis: number): number => {
        const [u, v]: Vector3[] = [a, b].map((it: Matrix4): Vector3 => new Vector3().setFromMatrixColumn(it, axis));
        return u.length() * v.length() > 1e-12 ? Math.atan2(u.clone().cross(v).length(), u.dot(v)) : 0;
      };
      const isSquare: boolean = Math.abs(turned(both[0], both[0].clone().multiply(SHIFT_AXES), 0) - Math.PI / 2) < 1e-4;
      for (const axis of isRigid && isSquare && axes.length ? [0, 1] : axes) most[0] = Math.max(most[0], (turned(both[0], both[1], axis) * 180) / Math.PI);
      most[1] = Math.max(most[1], places[0].distanceTo(places[1]));
      extent.expandByPoint(places[0]);
    }
  }
  if (extent.isEmpty()) throw new Error("no node has a partner");
  return [most[0], most[1] / Math.max(extent.getSize(new Vector3()).length(), 0.01)];
}

async function faultsOf(source: string[], extension: string): Promise<string[]> {
  const path: string = join(WORK, `export.${extension}`);
  const { status, stderr }: SpawnSyncReturns<string> = poselab("export", ...source, "-o", path);
  if (status !== 0) return /matrix mode|perspective/.test(stderr) ? [] : [stderr.trim()];
  const faults: string[] = [];
  if (extension !== "bvh") {
    // What was wrong with a model's meshes comes through with them.
    const own: string[] = /\.gl(b|tf)$/.test(source[0]) ? await errorsIn(source[0]) : [];
    const errors: string[] = await errorsIn(path);
    faults.push(...errors.filter((code: string): boolean => !own.includes(code)));
    if (errors.length > faults.length) console.log(`${source[0]}: has errors of its own: ${own}`);
  }
  // three.js does not play this extension, which comes through as it was.
  if (readFileSync(path).includes("KHR_animation_pointer")) return faults;
  const keys: number[] = poselab("sample", ...source).stdout.split("\n").slice(1, -1).map(parseFloat);
  const [start, end]: number[] = [keys[0], keys[keys.length - 1]];
  const times: number[] = [0.013, 0.171, 0.389, 0.523, 0.757, 0.971].map((share: number): number => start + share * (end - start));
  const samples: Sample[] = JSON.parse(poselab("sample", ...source, "--format", "json", `--times=${times}`).stdout).samples;
  const isRigid: boolean = extension === "bvh";
  const [degrees, share]: number[] = difference(await load(path), samples, conversion(stderr), /starts at time zero/.test(stderr) ? start : Math.min(start, 0), isRigid);
  const stated: number = Number(stderr.match(/off by up to ([\d.]+)°/)?.[1] ?? 0);
  if (!(degrees <= DEGREES[extension] + stated && share <= SHARE)) faults.push(`three.js is off by ${degrees}° and ${share} of its size`);
  return faults;
}

async function main(): Promise<void> {
  Object.assign(globalThis, { ProgressEvent: Event, self: globalThis });
  console.warn = (): void => {};
  const examples: string[] = poselab("export", "--help").stdout.match(/possible values:\s+(flight[^\]]*)/)![1].split(/,\s+/);
  const files: string[] = FOLDERS.flatMap((folder: string): string[] => (readdirSync(folder, { recursive: true }) as string[]).map((file: string): string => join(folder, file)));
  const opens = (file: string): boolean => /\.(glb|gltf|bvh|obj|stl|csv|txt)$/.test(file) && poselab("sample", file, "--times", "0").status === 0;
  const sources: string[][] = [...examples.map((name: string): string[] => ["--example", name]), ...files.sort().filter(opens).map((file: string): string[] => [file])];
  let failures: number = 0;
  for (const source of sources) {
    for (const extension of Object.keys(DEGREES)) {
      const faults: string[] = await faultsOf(source, extension).catch((error: unknown): string[] => [String(error)]);
      if (faults.length > 0) console.log(`${source.join(" ")} as ${extension}: ${faults.join(", ")}`);
      failures += Number(faults.length > 0);
    }
  }
  rmSync(WORK, { recursive: true });
  console.log(`${failures} of ${3 * sources.length} exports have a fault.`);
  process.exitCode = Number(failures > 0);
}

main();
