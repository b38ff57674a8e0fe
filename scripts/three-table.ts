// Prints tests/data/three.json: world matrices from three.js for some of the public sample files.
// With `three` and `tsx` installed beside it: npx tsx three-table.ts CORPUS > three.json

import { readFileSync } from "node:fs";
import { AnimationClip, AnimationMixer, Object3D } from "three";
import { GLTFLoader, type GLTF } from "three/addons/loaders/GLTFLoader.js";

const MODELS: string[] = ["InterpolationTest", "BoxAnimated", "CesiumMilkTruck", "OrientationTest", "NegativeScaleTest", "Fox", "CesiumMan"];
const TIME: number = 0.61;
const NODES_A_CLIP: number = 4;

async function load(path: string): Promise<GLTF> {
  const loader: GLTFLoader = new GLTFLoader();
  // Images need a browser, and have no bearing on pose.
  loader.register(() => ({ name: "no images", loadTexture: () => Promise.resolve(null) }));
  return loader.parseAsync(new Uint8Array(readFileSync(path)).buffer, "");
}

function rows(file: string, gltf: GLTF, clip: AnimationClip | undefined, clipIndex: number): object[] {
  const mixer: AnimationMixer = new AnimationMixer(gltf.scene);
  if (clip) mixer.clipAction(clip).play();
  mixer.setTime(TIME);
  gltf.scene.updateMatrixWorld(true);
  const nodes: Object3D[] = [];
  gltf.scene.traverse((node: Object3D): void => {
    const moves: boolean = !clip || clip.tracks.some((track) => track.name.startsWith(`${node.name || node.uuid}.`));
    if (moves && gltf.parser.associations.get(node)?.nodes !== undefined) nodes.push(node);
  });
  const found: object[] = nodes.slice(-NODES_A_CLIP).map((node: Object3D): object => ({
    file,
    clip: clipIndex,
    time: TIME,
    node: node.userData.name ?? `node_${gltf.parser.associations.get(node)?.nodes}`,
    world: node.matrixWorld.clone().transpose().elements.map((entry: number): number => Number(entry.toFixed(7))),
  }));
  mixer.stopAllAction();
  return found;
}

async function main(corpus: string): Promise<void> {
  const all: object[] = [];
  for (const name of MODELS) {
    const file: string = `gltf/${name}/${name}.glb`;
    const gltf: GLTF = await load(`${corpus}/${file}`);
    const clips: (AnimationClip | undefined)[] = gltf.animations.length > 0 ? gltf.animations : [undefined];
    all.push(...clips.flatMap((clip, index: number): object[] => rows(file, gltf, clip, index)));
  }
  console.log(`[\n${all.map((row: object): string => JSON.stringify(row)).join(",\n")}\n]`);
}

main(process.argv[2]);
