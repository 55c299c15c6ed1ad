// Cairo's work on a stroke grows with the size of its pen and with the number of its dashes, and cannot be interrupted.
// This bounds both from a document's tags. It does not follow `<use>` or style sheets.
import { QuoinError } from '../../src/base/errors.js';
import { SvgTag } from './svg-tag.js';

/** In device pixels. A pen of this size takes Cairo a fifth of a second. */
const WIDEST_PEN = 2 ** 30;
/** Chromium draws a stroke with more dashes as a solid one. */
const MOST_DASHES = 1_000_000;

const SOME_STROKE = /stroke\s*[:=](?![\s"']*none)/;
const TAG = /<(\/?)[a-z][^<>]*>/gi;

interface Pen {
  readonly scale: number;
  readonly diagonal: number;
  readonly width: string;
  readonly dashes: string;
}

const INITIAL_PEN: Pen = { scale: 1, diagonal: 1, width: '1', dashes: 'none' };

const penOf = (tag: SvgTag, outer: Pen): Pen => ({
  scale: outer.scale * tag.scale,
  diagonal: tag.diagonal,
  width: tag.property('stroke-width') ?? outer.width,
  dashes: tag.property('stroke-dasharray') ?? outer.dashes,
});

function dashCount(tag: SvgTag, pen: Pen): number {
  const dashesAndGaps = tag.lengthsIn(pen.dashes);
  const period = dashesAndGaps.reduce((sum, length) => sum + length, 0);
  return period > 0 ? (tag.outlineLength / period) * (dashesAndGaps.length / 2) : 0;
}

export function withBoundedStrokes(document: string): string {
  if (!SOME_STROKE.test(document)) return document;
  const open = [INITIAL_PEN];
  return document.replace(TAG, (text, isEnd: string) => {
    if (isEnd) {
      if (open.length > 1) open.pop();
      return text;
    }
    const outer = open[open.length - 1];
    const tag = new SvgTag(text, outer.diagonal);
    const pen = penOf(tag, outer);
    if (pen.scale * (tag.lengthsIn(pen.width)[0] ?? 1) > WIDEST_PEN)
      throw new QuoinError('INVALID_INPUT', 'an SVG picture is enlarged too far for its strokes to be drawn');
    if (!text.endsWith('/>')) open.push(pen);
    return dashCount(tag, pen) > MOST_DASHES ? tag.withDeclaration('stroke-dasharray:none') : text;
  });
}
