// Estimates of an SVG element's geometry, from the text of its start tag alone.
import { parsePathData } from '../../src/geometry/path-data.js';
import { pathLength } from '../../src/geometry/shape.js';

const NUMBER = /[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/gi;
const LENGTH = new RegExp(`(${NUMBER.source})(%?)`, 'gi');
const NAME = /^<(?:[\w-]+:)?(\w+)/;
const SCALING = /(scale|matrix|skew[XY])\s*\(([^()]*)\)/g;
const ATTRIBUTE = /\s([\w:-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;

const magnitudesIn = (text = ''): number[] => (text.match(NUMBER) ?? []).map((number) => Math.abs(Number(number)));

export class SvgTag {
  private readonly name: string | undefined;
  private readonly attributes = new Map<string, string>();
  /** What percentages inside the element are of: https://svgwg.org/svg2-draft/coords.html#Units */
  readonly diagonal: number;

  constructor(
    private readonly text: string,
    private readonly outerDiagonal: number,
  ) {
    this.name = NAME.exec(text)?.[1];
    for (const [, name, double, single] of text.matchAll(ATTRIBUTE)) this.attributes.set(name, double ?? single);
    const [, , width = this.length('width'), height = this.length('height')] = this.viewBox;
    this.diagonal = (this.name === 'svg' && Math.hypot(width, height) / Math.SQRT2) || outerDiagonal;
  }

  /** The most that its transform and view box can enlarge a length. */
  get scale(): number {
    let scale = 1;
    for (const [, name, values] of this.text.matchAll(SCALING)) {
      const [a = 1, b = a, c = 0, d = 0] = magnitudesIn(values);
      scale *= name.startsWith('skew') ? 1 + Math.abs(Math.tan((a * Math.PI) / 180)) : Math.max(a, b, c, d);
    }
    const [, , boxWidth, boxHeight] = this.viewBox;
    if (!(boxWidth > 0 && boxHeight > 0)) return scale;
    return scale * Math.max((this.length('width') || 1) / boxWidth, (this.length('height') || 1) / boxHeight);
  }

  /** 0 for what is not a shape. */
  get outlineLength(): number {
    switch (this.name) {
      case 'circle':
        return 2 * Math.PI * this.length('r');
      case 'ellipse':
        return 2 * Math.PI * Math.max(this.length('rx'), this.length('ry'));
      case 'rect':
        return 2 * (this.length('width') + this.length('height'));
      case 'line':
        return Math.hypot(this.length('x2') - this.length('x1'), this.length('y2') - this.length('y1'));
      case 'polyline':
        return pathLength(parsePathData(`M${this.attributes.get('points')}`));
      case 'polygon':
        return pathLength(parsePathData(`M${this.attributes.get('points')}Z`));
      case 'path':
        return pathLength(parsePathData(this.attributes.get('d') ?? ''));
      default:
        return 0;
    }
  }

  /** From its `style`, or else its attribute. */
  property(name: string): string | undefined {
    const declarations = (this.attributes.get('style') ?? '').split(';').map((declaration) => declaration.split(':'));
    return declarations.findLast(([declared]) => declared.trim() === name)?.[1] ?? this.attributes.get(name);
  }

  /** Every unit but `%` is taken for pixels. */
  lengthsIn(value = ''): number[] {
    return [...value.matchAll(LENGTH)].map(
      ([, number, percent]) => Number(number) * (percent ? this.outerDiagonal / 100 : 1),
    );
  }

  /** The tag's text, with a declaration that wins over its own. */
  withDeclaration(declaration: string): string {
    if (!this.attributes.has('style')) return this.text.replace(NAME, `$& style="${declaration}"`);
    return this.text.replace(ATTRIBUTE, (attribute, name: string) =>
      name === 'style' ? attribute.replace(/.$/, `;${declaration}$&`) : attribute,
    );
  }

  private get viewBox(): number[] {
    return magnitudesIn(this.attributes.get('viewBox'));
  }

  private length(attribute: string): number {
    return this.lengthsIn(this.attributes.get(attribute))[0] ?? 0;
  }
}
