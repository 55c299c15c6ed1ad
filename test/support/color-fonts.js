// Small colour fonts, made by adding tables to a bundled one.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Blob, Face, Font } from 'harfbuzzjs';

const PLAIN = readFileSync(
  createRequire(import.meta.url).resolve('@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf'),
);
const glyphOf = (character) => new Font(new Face(new Blob(PLAIN))).glyph(character.codePointAt(0));

const u16 = (...values) => Buffer.from(Uint16Array.from(values).buffer).swap16();
const u32 = (...values) => Buffer.from(Uint32Array.from(values).buffer).swap32();
const u24 = (value) => u32(value).subarray(1);
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

const TABLES = Object.fromEntries(
  Array.from({ length: PLAIN.readUInt16BE(4) }, (_, i) => {
    const [offset, length] = [PLAIN.readUInt32BE(20 + 16 * i), PLAIN.readUInt32BE(24 + 16 * i)];
    return [PLAIN.toString('latin1', 12 + 16 * i, 16 + 16 * i), PLAIN.subarray(offset, offset + length)];
  }),
);

function withTables(extra) {
  const tables = Object.entries({ ...TABLES, ...extra }).sort(([a], [b]) => (a < b ? -1 : 1));
  const bodies = tables.map(([, bytes]) => join(bytes, Buffer.alloc(-bytes.length & 3)));
  let offset = 12 + 16 * tables.length;
  const records = tables.map(([tag, bytes], i) =>
    join(tag, u32(0, (offset += bodies[i].length) - bodies[i].length, bytes.length)),
  );
  return join(u32(0x10000), u16(tables.length, 0, 0, 0), ...records, ...bodies);
}

/** Red and blue. */
const CPAL = join(u16(0, 2, 1, 2), u32(14), u16(0), [0, 0, 255, 255], [255, 0, 0, 255]);

/** Its `A` is a red block under a blue `I`. */
export function layeredFont() {
  const COLR = join(u16(0, 1), u32(14, 20), u16(2), u16(glyphOf('A'), 0, 2), u16(glyphOf('█'), 0, glyphOf('I'), 1));
  return withTables({ CPAL, COLR });
}

/** Its `A` is a block that turns from red on the left to blue on the right. */
export function gradientFont() {
  const colorLine = join([0], u16(2), u16(0, 0, 0x4000), u16(0x4000, 1, 0x4000));
  const gradient = join([4], u24(16), u16(0, 0, 1450, 0, 0, 1000), colorLine);
  const baseGlyphs = join(u32(1), u16(glyphOf('A')), u32(10), [10], u24(6), u16(glyphOf('█')), gradient);
  return withTables({ CPAL, COLR: join(u16(1, 0), u32(0, 0), u16(0), u32(34, 0, 0, 0, 0), baseGlyphs) });
}

/** Its `A` is this PNG, one em high for every `pixelsPerEm` rows. */
export function sbixFont(png, pixelsPerEm) {
  const count = TABLES.maxp.readUInt16BE(4);
  const data = join(u16(0, 0), 'png ', png);
  const [start, glyph] = [4 + 4 * (count + 1), glyphOf('A')];
  const offsets = Array.from({ length: count + 1 }, (_, i) => start + (i > glyph ? data.length : 0));
  return withTables({ sbix: join(u16(1, 1), u32(1, 12), u16(pixelsPerEm, 72), u32(...offsets), data) });
}

/** The same, as Android's emoji are stored. The PNG must be one em square. */
export function cbdtFont(png, size) {
  const glyph = glyphOf('A');
  const data = join([size, size, 0, size, size], u32(png.length), png);
  const strike = join(u32(56, 24, 1, 0), Buffer.alloc(24), u16(glyph, glyph), [size, size, 32, 1]);
  const index = join(u16(glyph, glyph), u32(8), u16(1, 17), u32(4, 0, data.length));
  return withTables({ CBLC: join(u16(3, 0), u32(1), strike, index), CBDT: join(u16(3, 0), data) });
}

/** Its outlines are 128 times the size that its em says. */
export function oversizedFont() {
  return withTables({ head: join(TABLES.head.subarray(0, 18), u16(16), TABLES.head.subarray(20)) });
}
