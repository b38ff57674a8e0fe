// The program's fonts, cut down to a fifth, as sections to put at the end of its module.

import { readFileSync } from "node:fs";
import subsetFont from "subset-font";

/** The same as in `src/app/platform/desktop/fonts.rs`. */
const FACES: Record<string, string> = {
  sans: "SansCondensed",
  mono: "SansMono",
  bold: "SansCondensed-Bold",
  serif: "SerifCondensed",
  italic: "SerifCondensed-Italic",
};

type Range = [first: number, last: number];

/** Latin, accents, Greek, Cyrillic, punctuation, and raised and lowered letters. */
const LETTERS: Range[] = [
  [0x20, 0x17f], [0x2b0, 0x30c], [0x386, 0x3d6], [0x400, 0x45f], [0x1d40, 0x1d40], [0x1d57, 0x1d57],
  [0x2000, 0x209f], [0x2c7c, 0x2c7c], [0xfffd, 0xfffd],
];
/** Arrows, the commoner signs of mathematics, and shapes. */
const SIGNS: Range[] = [
  [0x2190, 0x2197], [0x21d0, 0x21d4], [0x2200, 0x222b], [0x2243, 0x2248], [0x2260, 0x2265], [0x2295, 0x2299],
  [0x22a5, 0x22a5], [0x22c5, 0x22c5], [0x2318, 0x2318], [0x25a0, 0x25cf], [0x25fb, 0x25fb], [0x2713, 0x2717],
  [0x27e8, 0x27e9],
];
/** The names that hold a font's copyright and licence. */
const NOTICES: number[] = [0, 13, 14];

function withLength(bytes: Buffer): Buffer {
  const digits: number[] = [];
  for (let rest: number = bytes.length; rest > 0; rest >>>= 7) digits.push((rest & 0x7f) | (rest > 0x7f ? 0x80 : 0));
  return Buffer.concat([Buffer.from(digits), bytes]);
}

export async function fontSections(): Promise<Buffer[]> {
  const spell = ([first, last]: Range): string =>
    Array.from({ length: last - first + 1 }, (_: unknown, index: number): string => String.fromCodePoint(first + index)).join("");
  const kept: string = [...LETTERS, ...SIGNS].map(spell).join("");
  const sections: Buffer[] = [];
  for (const [name, face] of Object.entries(FACES)) {
    const whole: Buffer = readFileSync(`node_modules/dejavu-fonts-ttf/ttf/DejaVu${face}.ttf`);
    const font: Buffer = await subsetFont(whole, kept, { preserveNameIds: NOTICES });
    sections.push(Buffer.of(0), withLength(Buffer.concat([withLength(Buffer.from(`font ${name}`)), font])));
  }
  return sections;
}
