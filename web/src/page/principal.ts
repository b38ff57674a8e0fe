// Among files that come together, tells those to open from those that they refer to.

const SIDE_FILE: RegExp =
  /\.(bin|png|jpe?g|webp|ktx2?|dds|tga|gif|mtl|md|db3-(wal|shm))$|\/(\.[^/]*|(licen[cs]e|readme)(\.txt)?|thumbs\.db|desktop\.ini)$/i;

/** With a file of the first kind there, those of the second are its parts. */
const WHOLES: [whole: RegExp, part: RegExp][] = [
  [/\.toml$/i, /\.(gltf|glb|vrm|obj|stl|fbx)$/i],
  [/\/metadata\.yaml$/, /\.(db3|mcap)(\.zstd)?$/i],
];

/** If all are side files, the program has to say what is wrong with the first. */
export function principal(paths: string[]): string[] {
  let left: string[] = paths.filter((path: string): boolean => !SIDE_FILE.test(path));
  for (const [whole, part] of WHOLES) {
    if (left.some((path: string): boolean => whole.test(path))) {
      left = left.filter((path: string): boolean => !part.test(path));
    }
  }
  return left.length > 0 ? left : paths.slice(0, 1);
}
