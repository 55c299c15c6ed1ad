import { fromPixels, type LayoutUnit } from '../../geometry/layout-unit.js';
import { withOverrides } from '../../style/cascade/style-object.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import type { FontSelector } from '../../text/font-selector.js';
import type { Font, GlyphRun } from '../../text/font.js';
import type { TextFragment } from '../fragment.js';
import { heightOf, widthOf } from '../writing-modes/to-physical.js';
import type { WritingMode } from '../writing-modes/writing-mode.js';
import { shapeAlone } from './item-sizes.js';
import { fontExtentOf } from './vertical-align.js';

// A few characters set across a vertical line, in the room of one. https://www.w3.org/TR/css-writing-modes-4/#text-combine-upright

const HORIZONTAL = { writingMode: 'horizontal-tb' } as const;
/** In ems. Chromium lets the text stick out this far, unless a line runs beside it. */
const WIDEST = 1.1;

export class CombinedTextFragment implements TextFragment {
  readonly kind = 'text';
  readonly font: Font;
  readonly width: LayoutUnit;
  readonly height: LayoutUnit;

  constructor(
    readonly writingMode: WritingMode,
    readonly style: ComputedStyle,
    private readonly text: string,
    private readonly fonts: FontSelector,
  ) {
    this.font = fonts.stackOf(style).primary;
    this.width = widthOf(combinedAdvanceOf(style), fontExtentOf(this.font), writingMode);
    this.height = heightOf(combinedAdvanceOf(style), fontExtentOf(this.font), writingMode);
  }

  withStyle(style: ComputedStyle): TextFragment {
    return new CombinedTextFragment(this.writingMode, style, this.text, this.fonts);
  }

  fontFor(character: string): Font {
    return this.fonts.stackOf(this.style).shape(character, false).glyphs[0]?.font ?? this.font;
  }

  glyphRuns(): GlyphRun[] {
    const { text, style } = this;
    const { shaped } = shapeAlone(text, withOverrides(style, HORIZONTAL), this.fonts);
    const { ascent, descent } = this.font.metrics;
    const length = shaped.width(0, text.length);
    const factor = (style.fontSize * (style.textDecorationLine.length > 0 ? 1 : WIDEST)) / length;
    const middle = (descent - ascent) / 2;
    return shaped.glyphRuns(0, text.length, false).map((run) => ({
      ...run,
      x: run.y.map((y) => style.fontSize / 2 - middle + y),
      y: run.x.map((x) => middle + length / 2 - x),
      isUpright: true,
      squeeze: { factor: Math.min(1, factor), middle },
    }));
  }
}

export function combinedAdvanceOf({ fontSize }: ComputedStyle): LayoutUnit {
  return fromPixels(fontSize);
}
