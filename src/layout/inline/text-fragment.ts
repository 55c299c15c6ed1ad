import type { LayoutUnit } from '../../geometry/layout-unit.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import type { Font, GlyphRun } from '../../text/font.js';
import type { ShapedText } from '../../text/shaped-text.js';
import type { TextFragment } from '../fragment.js';
import { heightOf, widthOf } from '../writing-modes/to-physical.js';
import type { WritingMode } from '../writing-modes/writing-mode.js';
import { expandsAfter } from './justification.js';
import { fontExtentOf } from './vertical-align.js';

/** The part of a shaped text that one fragment shows. */
export interface TextRange {
  readonly start: number;
  readonly end: number;
  readonly isRtl: boolean;
  /** In pixels: what justification adds at each opportunity. */
  readonly expansion: number;
  /** In pixels: the blank at the line-left end. */
  readonly inset: number;
}

export class ShapedTextFragment implements TextFragment {
  readonly kind = 'text';
  readonly width: LayoutUnit;
  readonly height: LayoutUnit;

  constructor(
    readonly writingMode: WritingMode,
    readonly style: ComputedStyle,
    readonly font: Font,
    private readonly inlineSize: LayoutUnit,
    private readonly shaped: ShapedText,
    /** Default: all of it, from left to right. */
    private readonly range?: TextRange,
  ) {
    this.width = widthOf(inlineSize, fontExtentOf(font), writingMode);
    this.height = heightOf(inlineSize, fontExtentOf(font), writingMode);
  }

  get isBeforeSpace(): boolean {
    return this.range !== undefined && /^\S\s$/.test(this.shaped.text.slice(this.range.end - 1, this.range.end + 1));
  }

  withStyle(style: ComputedStyle): TextFragment {
    return new ShapedTextFragment(this.writingMode, style, this.font, this.inlineSize, this.shaped, this.range);
  }

  fontFor(character: string): Font {
    return this.shaped.fontFor(character, this.range?.start ?? 0) ?? this.font;
  }

  glyphRuns(): GlyphRun[] {
    const { shaped, style } = this;
    const { start = 0, end = shaped.text.length, isRtl = false, expansion = 0, inset = 0 } = this.range ?? {};
    const expansionAt = (offset: number): number => (expandsAfter(shaped.text, offset, style) ? expansion : 0);
    const runs = shaped.glyphRuns(start, end, isRtl, expansion ? expansionAt : undefined);
    return inset === 0 ? runs : runs.map((run) => ({ ...run, x: run.x.map((x) => x + inset) }));
  }
}
