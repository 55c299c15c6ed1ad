import { fromPixels, type LayoutUnit } from '../../geometry/layout-unit.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import type { Font, GlyphRun } from '../../text/font.js';
import type { ShapedText } from '../../text/shaped-text.js';
import type { TextFragment } from '../fragment.js';
import { expandsAfter } from './line-alignment.js';

export class ShapedTextFragment implements TextFragment {
  readonly kind = 'text';
  readonly height: LayoutUnit;

  constructor(
    readonly style: ComputedStyle,
    readonly font: Font,
    readonly width: LayoutUnit,
    private readonly shaped: ShapedText,
    private readonly start = 0,
    private readonly end = shaped.text.length,
    private readonly isRtl = false,
    private readonly expansion = 0,
  ) {
    this.height = fromPixels(font.metrics.ascent + font.metrics.descent);
  }

  withStyle(style: ComputedStyle): TextFragment {
    const { font, width, shaped, start, end, isRtl, expansion } = this;
    return new ShapedTextFragment(style, font, width, shaped, start, end, isRtl, expansion);
  }

  glyphRuns(): GlyphRun[] {
    const { shaped, expansion, style } = this;
    const expansionAt = (offset: number): number => (expandsAfter(shaped.text, offset, style) ? expansion : 0);
    return shaped.glyphRuns(this.start, this.end, this.isRtl, expansion ? expansionAt : undefined);
  }
}
