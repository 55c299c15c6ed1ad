// Reads what matching needs from a font file, so that only the fonts that are used are handed to HarfBuzz.
// https://learn.microsoft.com/typography/opentype/spec/otff
import type { NumberRange } from '../style/environment.js';

/** Gives part of a font file; less than asked for at its end. */
export type ReadBytes = (offset: number, length: number) => Uint8Array;

/** What font matching compares. */
export interface FaceTraits {
  readonly weight: NumberRange;
  readonly stretch: NumberRange;
  readonly italic: boolean;
}

export interface FaceDescription extends FaceTraits {
  /** In lower case. */
  readonly families: readonly string[];
  /** The full and PostScript names that `local()` asks for, in lower case. */
  readonly uniqueNames: readonly string[];
  readonly hasColorGlyphs: boolean;
}

const SIGNATURES = ['\0\x01\0\0', 'OTTO', 'true'];
const COLOR_TABLES = ['COLR', 'CBDT', 'sbix'];
const STRETCH_BY_WIDTH_CLASS = [100, 50, 62.5, 75, 87.5, 100, 112.5, 125, 150, 200];
const NAME = { family: 1, full: 4, postScript: 6, typographicFamily: 16, instancePrefix: 25 };
const MACINTOSH_PLATFORM = 1;
const WINDOWS_PLATFORM = 3;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

const inLowerCase = (names: string[]): string[] => [...new Set(names.map((name) => name.toLowerCase()))];

export function tagAt(bytes: Uint8Array, offset: number): string {
  return String.fromCharCode(...bytes.subarray(offset, offset + 4));
}

/** One face of a file. Reading a damaged one throws a RangeError. */
export class SfntFace {
  private readonly tables = new Map<string, { readonly offset: number; readonly length: number }>();

  private constructor(
    private readonly read: ReadBytes,
    start: number,
    readonly index: number,
  ) {
    const header = read(start, 12);
    if (!SIGNATURES.includes(tagAt(header, 0))) throw new RangeError('not a TrueType or OpenType font');
    const count = viewOf(header).getUint16(4);
    const records = read(start + 12, count * 16);
    const view = viewOf(records);
    for (let at = 0; at < count * 16; at += 16) {
      this.tables.set(tagAt(records, at), { offset: view.getUint32(at + 8), length: view.getUint32(at + 12) });
    }
    const end = [...this.tables.values()].reduce((most, { offset, length }) => Math.max(most, offset + length), 1);
    if (read(end - 1, 1).length === 0) throw new RangeError('the file is cut short');
    for (const tag of ['cmap', 'head', 'hhea', 'hmtx']) {
      if (!this.tables.has(tag)) throw new RangeError(`it has no ${tag} table`);
    }
  }

  /** One face, or all those of a collection. */
  static allIn(read: ReadBytes): SfntFace[] {
    const header = read(0, 12);
    if (tagAt(header, 0) !== 'ttcf') return [new SfntFace(read, 0, 0)];
    const starts = viewOf(read(12, viewOf(header).getUint16(10) * 4));
    return Array.from({ length: starts.byteLength / 4 }, (_, i) => new SfntFace(read, starts.getUint32(i * 4), i));
  }

  /** All of it, or a part. */
  table(tag: string, start = 0, length = Infinity): DataView | undefined {
    const record = this.tables.get(tag);
    return record && viewOf(this.read(record.offset + start, Math.max(0, Math.min(length, record.length - start))));
  }

  describe(): FaceDescription {
    const os2 = this.table('OS/2');
    const macStyle = this.table('head')!.getUint16(44);
    const weight = os2?.getUint16(4) || (macStyle & 1 ? 700 : 400);
    const stretch = STRETCH_BY_WIDTH_CLASS[os2?.getUint16(6) ?? 0] ?? 100;
    const axes = this.axes();
    return {
      families: inLowerCase(this.names(NAME.typographicFamily, NAME.family)),
      uniqueNames: inLowerCase(this.names(NAME.full, NAME.postScript)),
      weight: axes.get('wght') ?? [weight, weight],
      stretch: axes.get('wdth') ?? [stretch, stretch],
      italic: (macStyle & 2) !== 0 || ((os2?.getUint16(62) ?? 0) & 0x201) !== 0,
      hasColorGlyphs: COLOR_TABLES.some((tag) => this.tables.has(tag)),
    };
  }

  /** Empty if it has none. An instance of a variable font is not named after the default one's style. */
  postScriptName(isInstance: boolean): string {
    const [own = this.names(NAME.full, NAME.family)[0] ?? ''] = this.names(NAME.postScript);
    return isInstance ? (this.names(NAME.instancePrefix)[0] ?? own.split('-')[0]) : own;
  }

  axes(): Map<string, NumberRange> {
    const axes = new Map<string, NumberRange>();
    const fvar = this.table('fvar');
    for (let i = 0; fvar && i < fvar.getUint16(8); i++) {
      const at = fvar.getUint16(4) + i * fvar.getUint16(10);
      const tag = tagAt(new Uint8Array(fvar.buffer, fvar.byteOffset), at);
      axes.set(tag, [fvar.getInt32(at + 4) / 0x10000, fvar.getInt32(at + 12) / 0x10000]);
    }
    return axes;
  }

  /** Ranges that hold every code point with a glyph, and perhaps a few without. */
  coverage(): NumberRange[] {
    const cmap = this.table('cmap')!;
    const subtables = Array.from({ length: cmap.getUint16(2) }, (_, i) => cmap.getUint32(8 + i * 8));
    const full = subtables.find((at) => cmap.getUint16(at) === 12);
    if (full !== undefined) {
      const count = Math.min(cmap.getUint32(full + 12), cmap.byteLength);
      return Array.from({ length: count }, (_, i) => [
        cmap.getUint32(full + 16 + i * 12),
        cmap.getUint32(full + 20 + i * 12),
      ]);
    }
    const basic = subtables.find((at) => cmap.getUint16(at) === 4);
    if (basic === undefined) return [[0, 0xffff]];
    const size = cmap.getUint16(basic + 6);
    return Array.from({ length: size / 2 }, (_, i) => [
      cmap.getUint16(basic + 16 + size + i * 2),
      cmap.getUint16(basic + 14 + i * 2),
    ]);
  }

  private names(...ids: number[]): string[] {
    const table = this.table('name');
    const names = new Set<string>();
    for (let i = 0; table && i < table.getUint16(2); i++) {
      const field = (n: number): number => table.getUint16(6 + i * 12 + n * 2);
      if (!ids.includes(field(3)) || field(0) > WINDOWS_PLATFORM) continue;
      const step = field(0) === MACINTOSH_PLATFORM ? 1 : 2;
      const start = table.getUint16(4) + field(5);
      let name = '';
      for (let at = start; at < start + field(4); at += step) {
        name += String.fromCharCode(step === 1 ? table.getUint8(at) : table.getUint16(at));
      }
      names.add(name);
    }
    return [...names];
  }
}
