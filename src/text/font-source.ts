import * as harfbuzz from 'harfbuzzjs';
import { messageOf, QuoinError } from '../base/errors.js';
import type { FontSetting } from '../style/computed-style.js';
import type { NumberRange } from '../style/environment.js';
import type { Typeface } from './font.js';
import { type FaceDescription, type ReadBytes, SfntFace } from './sfnt.js';

/** A variable font has endless settings: past this many, the old ones are dropped. */
const MAX_INSTANCES = 64;
let nextId = 1;

export function inRanges(ranges: readonly NumberRange[], value: number): boolean {
  return ranges.some(([least, most]) => value >= least && value <= most);
}

/** One face of a font file, which is read whole only when text is shaped with it. */
export class FontSource {
  readonly id = nextId++;
  readonly description: FaceDescription;
  readonly axes: ReadonlyMap<string, NumberRange>;
  private coverage: readonly NumberRange[] | undefined;
  private face: harfbuzz.Face | undefined;
  private readonly instances = new Map<string, Typeface>();

  private constructor(
    readonly sfnt: SfntFace,
    private readonly readAll: () => Uint8Array,
  ) {
    this.description = sfnt.describe();
    this.axes = sfnt.axes();
  }

  static allIn(name: string, read: ReadBytes, readAll: () => Uint8Array): FontSource[] {
    try {
      return SfntFace.allIn(read).map((face) => new FontSource(face, readAll));
    } catch (cause) {
      throw new QuoinError('INVALID_INPUT', `Cannot read the font ${name}: ${messageOf(cause)}`, { cause });
    }
  }

  static allInBytes(name: string, bytes: Uint8Array): FontSource[] {
    return FontSource.allIn(
      name,
      (offset, length) => bytes.subarray(offset, offset + length),
      () => bytes,
    );
  }

  mayCover(codePoint: number): boolean {
    try {
      this.coverage ??= this.sfnt.coverage();
    } catch {
      this.coverage = [];
    }
    return inRanges(this.coverage, codePoint);
  }

  hasFeature(tag: string): boolean {
    return this.load().getTableFeatureTags('GSUB').includes(tag);
  }

  /** Later settings of an axis win; axes that the font lacks are ignored. */
  typeface(settings: readonly FontSetting[]): Typeface {
    const variations = settings.filter(({ tag }) => this.axes.has(tag));
    const key = variations.map(({ tag, value }) => `_${value}${tag}`).join('');
    let typeface = this.instances.get(key);
    if (typeface) return typeface;

    const face = this.load();
    const font = new harfbuzz.Font(face);
    if (key) font.setVariations(variations.map(({ tag, value }) => new harfbuzz.Variation(tag, value)));
    typeface = {
      id: nextId++,
      unitsPerEm: face.upem,
      instance: key,
      harfbuzz: font,
      sfnt: this.sfnt,
      hasColorGlyphs: this.description.hasColorGlyphs,
    };
    if (this.instances.size >= MAX_INSTANCES) this.instances.clear();
    this.instances.set(key, typeface);
    return typeface;
  }

  private load(): harfbuzz.Face {
    return (this.face ??= new harfbuzz.Face(new harfbuzz.Blob(this.readAll()), this.sfnt.index));
  }
}
