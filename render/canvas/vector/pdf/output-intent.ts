// Says that the file's RGB is sRGB, as PDF/A requires. The profile is of version 2: ICC.1:2001-04 and IEC 61966-2-1.
import { int16s, int32s } from './big-endian.js';
import type { PdfFile } from './file.js';

const NAME = 'sRGB IEC61966-2.1';
const HEADER_BYTES = 128;
const CURVE_POINTS = 1024;
/** In XYZ. The primaries are adapted to D50. */
const [D50, RED, GREEN, BLUE] = [
  [0.9642, 1, 0.82491],
  [0.43607, 0.22249, 0.01392],
  [0.38515, 0.71687, 0.09708],
  [0.14307, 0.06061, 0.7141],
];

const fixed = (values: number[]): Buffer => int32s(values.map((value) => Math.round(value * 0x10000)));
const toLinear = (value: number): number => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);

function element(type: string, ...parts: Buffer[]): Buffer {
  return Buffer.concat([Buffer.from(`${type}\0\0\0\0`), ...parts]);
}

function srgbProfile(): Buffer {
  const levels = Array.from({ length: CURVE_POINTS }, (_, i) => Math.round(0xffff * toLinear(i / (CURVE_POINTS - 1))));
  const curve = element('curv', int32s([CURVE_POINTS]), int16s(levels));
  const [wtpt, rXYZ, gXYZ, bXYZ] = [D50, RED, GREEN, BLUE].map((color) => element('XYZ ', fixed(color)));
  const tags = Object.entries({
    // The name in Unicode and in ScriptCode is left empty.
    desc: element('desc', int32s([NAME.length + 1]), Buffer.from(`${NAME}\0`), Buffer.alloc(78)),
    cprt: element('text', Buffer.from('No copyright\0')),
    ...{ wtpt, rXYZ, gXYZ, bXYZ, rTRC: curve, gTRC: curve, bTRC: curve },
  });
  const bodies = tags.map(([, bytes]) => Buffer.concat([bytes], (bytes.length + 3) & ~3));
  let offset = HEADER_BYTES + 4 + 12 * tags.length;
  const table = tags.flatMap(([tag, { length }], i) => [
    Buffer.from(tag),
    int32s([(offset += bodies[i].length) - bodies[i].length, length]),
  ]);
  const header = Buffer.alloc(HEADER_BYTES);
  header.set(int32s([offset, 0, 0x02100000]));
  header.write('mntrRGB XYZ ', 12);
  header.set(int16s([2000, 1, 1]), 24);
  header.write('acsp', 36);
  header.set(fixed(D50), 68);
  return Buffer.concat([header, int32s([tags.length]), ...table, ...bodies]);
}

/** Gives the entry for the catalog. */
export function writeOutputIntent(file: PdfFile): string {
  const profile = file.addStream('/N 3', srgbProfile());
  return `/OutputIntents[<</Type/OutputIntent/S/GTS_PDFA1/OutputConditionIdentifier(${NAME})/DestOutputProfile ${profile}>>]`;
}
