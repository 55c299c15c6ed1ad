// Outlines as a CID-keyed font in the Compact Font Format. Adobe's technical notes 5176 and 5177.
import { bottomOf, type Rect, rightOf } from '../../../../../src/geometry/rect.js';
import { int16s, int32s } from '../big-endian.js';
import { EM, type Outline } from './subset.js';

const PATH_OPERATORS = { M: 21, L: 5, C: 8 };
const END_CHAR = 14;
const KEYS = {
  fontBox: [5],
  charset: [15],
  charStrings: [17],
  private: [18],
  defaultWidth: [20],
  registryOrderingSupplement: [12, 30],
  cidCount: [12, 34],
  fontDicts: [12, 36],
  fontDictSelect: [12, 37],
};
/** Lower numbers stand for the standard strings. */
const FIRST_OWN_STRING = 391;
const OFFSET_BYTES = 4;
const HEADER = Buffer.from([1, 0, 4, OFFSET_BYTES]);

function operand(value: number): number[] {
  const beyond = Math.abs(value) - 108;
  if (beyond < 0) return [value + 139];
  if (beyond < 1024) return [(value > 0 ? 247 : 251) + (beyond >> 8), beyond & 0xff];
  return [28, (value >> 8) & 0xff, value & 0xff];
}

function charStringOf({ path, advance }: Outline, scale: number): Buffer {
  const bytes = operand(Math.round(advance * scale));
  const pen = [0, 0];
  for (const [command, ...values] of path) {
    if (command === 'Z') continue;
    values.forEach((value, i) => {
      const rounded = Math.round(value * scale);
      bytes.push(...operand(rounded - pen[i % 2]));
      pen[i % 2] = rounded;
    });
    bytes.push(PATH_OPERATORS[command]);
  }
  return Buffer.from([...bytes, END_CHAR]);
}

/** Every number takes five bytes, so that a dictionary's size does not depend on the offsets in it. */
function dictOf(entries: Partial<Record<keyof typeof KEYS, number[]>>): Buffer {
  return Buffer.from(
    Object.entries(entries).flatMap(([key, values]) => [
      ...values.flatMap((value) => [29, ...int32s([value])]),
      ...KEYS[key as keyof typeof KEYS],
    ]),
  );
}

function indexOf(items: readonly Buffer[]): Buffer {
  if (items.length === 0) return int16s([0]);
  let offset = 1;
  const offsets = int32s([offset, ...items.map(({ length }) => (offset += length))]);
  return Buffer.concat([int16s([items.length]), Buffer.from([OFFSET_BYTES]), offsets, ...items]);
}

/** Each glyph's CID is its index. There must be at least two. */
export function cffProgram(name: string, outlines: readonly Outline[], box: Rect, unitsPerEm: number): Buffer {
  const scale = EM / unitsPerEm;
  const count = outlines.length;
  const privateDict = dictOf({ defaultWidth: [0] });
  // Both are a single range.
  const charset = Buffer.from([2, ...int16s([1, count - 2])]);
  const fontDictSelect = Buffer.from([3, ...int16s([1, 0]), 0, ...int16s([count])]);
  const charStrings = indexOf(outlines.map((outline) => charStringOf(outline, scale)));
  const startWith = (offsets: number[]): Buffer[] => [
    HEADER,
    indexOf([Buffer.from(name)]),
    indexOf([
      dictOf({
        registryOrderingSupplement: [FIRST_OWN_STRING, FIRST_OWN_STRING + 1, 0],
        fontBox: [box.x, box.y, rightOf(box), bottomOf(box)].map((edge) => Math.round(edge * scale)),
        cidCount: [count],
        charset: [offsets[0]],
        fontDictSelect: [offsets[1]],
        charStrings: [offsets[2]],
        fontDicts: [offsets[4]],
      }),
    ]),
    indexOf([Buffer.from('Adobe'), Buffer.from('Identity')]),
    indexOf([]),
  ];
  const tables = [charset, fontDictSelect, charStrings, privateDict];
  let offset = Buffer.concat(startWith([])).length;
  const offsets = [offset, ...tables.map(({ length }) => (offset += length))];
  const fontDicts = indexOf([dictOf({ private: [privateDict.length, offsets[3]] })]);
  return Buffer.concat([...startWith(offsets), ...tables, fontDicts]);
}
