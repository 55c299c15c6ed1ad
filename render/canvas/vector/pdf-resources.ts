// What a page's operators refer to by name: images, groups, shadings and graphics states.
import { getOrMake } from '../../../src/base/maps.js';
import type { Matrix } from '../../../src/geometry/matrix.js';
import type { Rect, Size } from '../../../src/geometry/rect.js';
import { type Bitmap, isOpaque, straightPixels } from '../../images/bitmap.js';
import { decimal, matrixText, numbers } from './decimals.js';
import type { PdfFile } from './pdf-file.js';
import { PdfFonts } from './pdf-fonts.js';
import { edgesText, rgbText } from './pdf-operators.js';
import type { PlainGradient } from './plain-gradient.js';

type Kind = 'XObject' | 'ExtGState' | 'Shading' | 'Pattern';

const patternColor = (name: string): string => `/Pattern cs ${name} scn /Pattern CS ${name} SCN`;

function shadingOf({ from, to, radii, stops }: PlainGradient): string {
  const ends = stops.length > 1 ? stops : [stops[0], stops[0]];
  const pieces = ends
    .slice(1)
    .map(({ color }, i) => `<</FunctionType 2/Domain[0 1]/N 1/C0[${rgbText(ends[i].color)}]/C1[${rgbText(color)}]>>`);
  const joints = numbers(
    ends.slice(1, -1).map(({ offset }) => offset),
    5,
  );
  const coordinates = numbers(
    radii ? [from.x, from.y, radii[0], to.x, to.y, radii[1]] : [from.x, from.y, to.x, to.y],
    6,
  );
  return (
    `<</ShadingType ${radii ? 3 : 2}/ColorSpace/DeviceRGB/Coords[${coordinates}]/Extend[true true]` +
    `/Function<</FunctionType 3/Domain[0 1]/Functions[${pieces.join('')}]/Bounds[${joints}]/Encode[${'0 1 '.repeat(pieces.length)}]>>>>`
  );
}

export class PdfResources {
  readonly reference: string;
  readonly fonts = new PdfFonts();
  private readonly names = new Map<string | object, string>();
  private readonly groups = new Map<string, string>();
  private readonly entries: Record<Kind, string> = { XObject: '', ExtGState: '', Shading: '', Pattern: '' };

  constructor(private readonly file: PdfFile) {
    this.reference = file.reserve();
  }

  private named(kind: Kind, key: string | object, write: () => string): string {
    let name = this.names.get(key);
    if (name) return name;
    this.names.set(key, (name = `/R${this.names.size}`));
    this.entries[kind] += `${name} ${write()}`;
    return name;
  }

  /** The operator that sets these entries of the graphics state. */
  state(entries: string): string {
    return `${this.named('ExtGState', entries, () => `<<${entries}>>`)} gs`;
  }

  /** The operator that draws these as one transparency group. */
  drawGroup(operators: string, bounds: Rect): string {
    const reference = this.writeGroup(operators, bounds);
    return `${this.named('XObject', reference, () => reference)} Do`;
  }

  /** The operator that masks what follows by what these draw. */
  softMask(operators: string, bounds: Rect, by: 'Alpha' | 'Luminosity'): string {
    return this.state(`/SMask<</S/${by}/G ${this.writeGroup(operators, bounds)}>>`);
  }

  private writeGroup(operators: string, bounds: Rect): string {
    const entries = `/Type/XObject/Subtype/Form/BBox[${edgesText(bounds)}]/Group<</S/Transparency/I true/CS/DeviceRGB>>/Resources ${this.reference}`;
    return getOrMake(this.groups, entries + operators, () => this.file.addStream(entries, operators));
  }

  /** The operators that make a repeating cell the colour. `matrix` leads to the space of the group that they are in. */
  tiling(operators: string, cell: Size, period: Size, matrix: Matrix): string {
    const entries =
      `/PatternType 1/PaintType 1/TilingType 1/BBox[${edgesText({ ...cell, x: 0, y: 0 })}]/Matrix[${matrixText(matrix)}]` +
      `/XStep ${decimal(period.width, 6)}/YStep ${decimal(period.height, 6)}/Resources ${this.reference}`;
    return patternColor(this.named('Pattern', entries + operators, () => this.file.addStream(entries, operators)));
  }

  /** As `tiling`, for a gradient without its alpha. */
  gradientColor(gradient: PlainGradient, matrix: Matrix): string {
    const pattern = `<</PatternType 2/Matrix[${matrixText(matrix)}]/Shading${shadingOf(gradient)}>>`;
    return patternColor(this.named('Pattern', pattern, () => this.file.add(pattern)));
  }

  /** The operators that draw it upright in a unit square whose y points down. */
  drawImage(bitmap: Bitmap, jpeg?: Uint8Array): string {
    return `1 0 0 -1 0 1 cm ${this.named('XObject', bitmap, () => this.writeImage(bitmap, jpeg))} Do`;
  }

  private writeImage(bitmap: Bitmap, jpeg: Uint8Array | undefined): string {
    const common = `/Type/XObject/Subtype/Image/Width ${bitmap.width}/Height ${bitmap.height}/BitsPerComponent 8`;
    if (jpeg) return this.file.addStream(`${common}/ColorSpace/DeviceRGB/Filter/DCTDecode`, jpeg);
    const straight = straightPixels(bitmap);
    const [colors, alphas] = [new Uint8Array(3 * straight.length), new Uint8Array(straight.length)];
    const shown = (i: number): number => (straight[i] >>> 24 ? straight[i] : 0);
    for (let i = 0; i < straight.length; i++) {
      alphas[i] = straight[i] >>> 24;
      // Viewers smooth colours apart from their mask, so a clear pixel takes a neighbour's colour, not black.
      if (alphas[i] === 0)
        straight[i] = (shown(i + 1) || shown(i + bitmap.width) || shown(i - 1) || shown(i - bitmap.width)) & 0xffffff;
      for (let channel = 0; channel < 3; channel++) colors[3 * i + channel] = straight[i] >>> (8 * channel);
    }
    const mask = isOpaque(bitmap) ? '' : `/SMask ${this.file.addStream(`${common}/ColorSpace/DeviceGray`, alphas)}`;
    return this.file.addStream(`${common}/ColorSpace/DeviceRGB${mask}`, colors);
  }

  /** The operator that covers the clip with an opaque gradient. */
  shade(gradient: PlainGradient): string {
    const shading = shadingOf(gradient);
    return `${this.named('Shading', shading, () => this.file.add(shading))} sh`;
  }

  finish(): void {
    const dictionaries = Object.entries({ ...this.entries, Font: this.fonts.write(this.file) }).map(
      ([kind, entries]) => `/${kind}<<${entries}>>`,
    );
    this.file.set(this.reference, `<<${dictionaries.join('')}>>`);
  }
}
