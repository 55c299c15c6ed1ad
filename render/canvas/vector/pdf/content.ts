// A content stream, which writes a part of the graphics state only when it changes. ISO 32000-1, sections 7.8 and 8.4.
import type { Point } from '../../../../src/geometry/rect.js';
import { MITER_LIMIT, type Stroke } from '../../../../src/geometry/shape.js';
import type { Rgba } from '../../../../src/paint/display-list.js';
import type { Slot } from '../../../../src/paint/document-parts.js';
import { decimal, digitsFor, numbers } from '../decimals.js';
import { numberOf, type Reference } from './file.js';
import type { Mark } from './structure.js';

export type ResourceKind = 'XObject' | 'ExtGState' | 'Shading' | 'Pattern' | 'Font';

/** Undefined is unknown: a form takes its state from wherever it is drawn. */
interface State {
  fill?: Rgba;
  stroke?: Rgba;
  pen?: string;
  font?: Reference;
  fontSize?: number;
  textMode?: number;
  alpha: number;
}

const CAPS = { butt: 0, round: 1, square: 2 };
const JOINS = { miter: 0, round: 1, bevel: 2 };
/** Text is placed to a thousandth of a pixel. */
const TEXT_GRID = 1000;

export const rgbText = ({ r, g, b }: Rgba): string => numbers([r / 255, g / 255, b / 255], 4);
const isSameRgb = (a: Rgba, b: Rgba | undefined): boolean => a.r === b?.r && a.g === b.g && a.b === b.b;

export class Content {
  readonly marks: Mark[] = [];
  private text = '';
  private openMark: Slot | 'artifact' | undefined;
  private state: State = { alpha: 1 };
  private readonly saved: State[] = [];
  private readonly used = new Map<ResourceKind, Set<Reference>>();
  private isInText = false;
  /** Where the text object's current line starts, in steps of the grid. Undefined while it is slanted or has none. */
  private line: Point | undefined;

  /** `stateWith` gives the graphics state object that has these entries. */
  constructor(private readonly stateWith: (entries: string) => Reference) {}

  /** How many saved states are open. */
  get depth(): number {
    return this.saved.length;
  }

  /** The entry that declares all that was used. */
  get resources(): string {
    const kinds = [...this.used].map(
      ([kind, references]) => `/${kind}<<${[...references].map((each) => `/R${numberOf(each)} ${each}`).join('')}>>`,
    );
    return `/Resources<<${kinds.join('')}>>`;
  }

  finish(): string {
    this.endText();
    return this.text;
  }

  /** The name by which operators refer to it. */
  nameOf(kind: ResourceKind, reference: Reference): string {
    const references = this.used.get(kind);
    if (references) references.add(reference);
    else this.used.set(kind, new Set([reference]));
    return `/R${numberOf(reference)}`;
  }

  /** For operators that may not stand in a text object. */
  write(operators: string): void {
    this.endText();
    this.text += `${operators}\n`;
  }

  /** For operators that may. */
  writeInText(operators: string): void {
    this.text += operators;
  }

  /** What follows is this piece of the structure, or else an artifact. It joins an open mark of the same slot. */
  beginMark(mark?: Mark): void {
    const wanted = mark?.slot ?? 'artifact';
    if (wanted === this.openMark) return;
    this.endMark();
    this.write(mark ? `/Span<</MCID ${this.marks.push(mark) - 1}>>BDC` : '/Artifact BMC');
    this.openMark = wanted;
  }

  endMark(): void {
    if (this.openMark) this.write('EMC');
    this.openMark = undefined;
  }

  save(): void {
    this.write('q');
    this.saved.push({ ...this.state });
  }

  restore(): void {
    this.write('Q');
    this.state = this.saved.pop()!;
  }

  draw(object: Reference): void {
    this.write(`${this.nameOf('XObject', object)} Do`);
  }

  setState(entries: string): void {
    this.text += `${this.nameOf('ExtGState', this.stateWith(entries))} gs\n`;
  }

  setAlpha(alpha: number): void {
    if (alpha === this.state.alpha) return;
    this.state.alpha = alpha;
    this.setState(`/ca ${decimal(alpha)}/CA ${decimal(alpha)}`);
  }

  setFill(color: Rgba): void {
    if (!isSameRgb(color, this.state.fill)) this.text += `${rgbText((this.state.fill = color))} rg\n`;
    this.setAlpha(color.a);
  }

  setStroke(color: Rgba): void {
    if (!isSameRgb(color, this.state.stroke)) this.text += `${rgbText((this.state.stroke = color))} RG\n`;
    this.setAlpha(color.a);
  }

  /** For both filling and stroking. */
  setPattern(pattern: Reference): void {
    const name = this.nameOf('Pattern', pattern);
    this.state.fill = this.state.stroke = undefined;
    this.text += `/Pattern cs ${name} scn /Pattern CS ${name} SCN\n`;
  }

  setPen({ width, cap = 'butt', join = 'miter', miterLimit = MITER_LIMIT, dashes = [], dashOffset = 0 }: Stroke): void {
    const digits = digitsFor(width, 3);
    const pen =
      `${decimal(width, digits)} w ${decimal(miterLimit)} M ${CAPS[cap]} J ${JOINS[join]} j` +
      `[${numbers(dashes, digits)}]${decimal(dashOffset, digits)} d\n`;
    if (pen !== this.state.pen) this.text += this.state.pen = pen;
  }

  /** Opens a text object, unless one is open. */
  beginText(font: Reference, size: number, mode: number): void {
    const { state } = this;
    if (!this.isInText) this.text += 'BT\n';
    this.isInText = true;
    if (font !== state.font || size !== state.fontSize)
      this.text += `${this.nameOf('Font', (state.font = font))} ${decimal((state.fontSize = size), 6)} Tf\n`;
    if (mode !== state.textMode) this.text += `${(state.textMode = mode)} Tr\n`;
  }

  /** Text space has y pointing up, so it is flipped back. */
  moveText(x: number, y: number, slant: number): void {
    const { line } = this;
    const to = { x: Math.round(x * TEXT_GRID), y: Math.round(y * TEXT_GRID) };
    this.text +=
      line && slant === 0
        ? `${decimal((to.x - line.x) / TEXT_GRID)} ${decimal((line.y - to.y) / TEXT_GRID)} Td`
        : `1 0 ${slant} -1 ${decimal(to.x / TEXT_GRID)} ${decimal(to.y / TEXT_GRID)} Tm`;
    this.line = slant === 0 ? to : undefined;
  }

  private endText(): void {
    if (!this.isInText) return;
    this.text += 'ET\n';
    this.isInText = false;
    this.line = undefined;
  }
}
