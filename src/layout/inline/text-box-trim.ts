import { fromPixels, type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import { type Box, type BoxChild, isBox } from '../boxes/box.js';
import type { LineStack } from './line-stack.js';
import { ascentOf } from './vertical-align.js';

// https://drafts.csswg.org/css-inline-3/#text-box-trim

type Edge = 'blockStart' | 'blockEnd';

/** The first or last thing in the flow, looking into inline boxes. */
function outermostIn(box: Box, edge: Edge): BoxChild | undefined {
  for (const child of edge === 'blockStart' ? box.children : box.children.toReversed()) {
    if (
      child.kind === 'text'
        ? child.text.trim() === ''
        : isBox(child) && child.placement !== 'block' && child.placement !== 'inline'
    )
      continue;
    const found = child.kind === 'inline' ? outermostIn(child, edge) : child;
    if (found) return found;
  }
  return undefined;
}

function trim(box: Box, edge: Edge): void {
  const child = outermostIn(box, edge);
  if (!child || !isBox(child) || child.placement !== 'block')
    box[edge === 'blockStart' ? 'trimsStart' : 'trimsEnd'] = true;
  else if (child.kind === 'block' && !child.logical.padding[edge] && !child.logical.borderWidth[edge])
    trim(child, edge);
}

/** Marks the blocks that hold a container's first and last lines, unless a border or padding comes between. */
export function applyTextBoxTrim(box: Box): void {
  const { textBoxTrim } = box.style;
  if (textBoxTrim !== 'trim-end') trim(box, 'blockStart');
  if (textBoxTrim !== 'trim-start') trim(box, 'blockEnd');
}

/** What lies between one edge of a line and its text. */
export function trimmedFrom({ root }: LineStack, edge: Edge): LayoutUnit {
  const {
    font,
    isCentral,
    box,
    style: { textBoxEdge },
  } = root;
  const { ascent, descent, capHeight, xHeight } = font.metrics;
  const alphabetic = fromPixels(ascent) - ascentOf(font, isCentral);
  if ((edge === 'blockStart') === box.writingMode.hasFlippedLines)
    return saturate(root.descent - alphabetic - fromPixels(textBoxEdge.under === 'text' ? descent : 0));
  return saturate(
    root.ascent + alphabetic - fromPixels({ text: ascent, cap: capHeight, ex: xHeight }[textBoxEdge.over]),
  );
}
