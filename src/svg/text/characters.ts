// The addressable characters of a `<text>`. https://www.w3.org/TR/SVG2/text.html#TextLayoutAlgorithm, step 3
import { checkpoint } from '../../base/checkpoint.js';
import { type DomElement, SVG_NAMESPACE } from '../../dom/node.js';
import { numbersOf } from '../../dom/svg-attributes.js';
import { transformText } from '../../text/text-transform.js';
import { meetsConditions } from '../conditions.js';
import { attributeLengths } from '../lengths.js';
import type { Styled, TextSpan } from '../nodes.js';

/** Lengths are in user units. */
export interface Character {
  /** One code point. */
  readonly text: string;
  readonly span: TextSpan;
  /** The `<textPath>` that it is in. */
  readonly path: TextSpan | undefined;
  x?: number;
  y?: number;
  dx?: number;
  dy?: number;
  rotate?: number;
}

/** The characters of an element, by index. */
export interface Range {
  readonly span: TextSpan;
  readonly start: number;
  readonly end: number;
}

export interface Content {
  readonly root: TextSpan;
  readonly characters: readonly Character[];
  /** Each comes after those within it. */
  readonly ranges: readonly Range[];
}

function mayHold(parent: TextSpan, { localName, namespace }: DomElement): boolean {
  if (namespace !== SVG_NAMESPACE) return false;
  const within = parent.element.localName;
  if (localName === 'textPath') return !parent.parent || (within === 'a' && !parent.parent.parent);
  return localName === 'tspan' || (localName === 'a' && within !== 'a');
}

const collapses = ({ style }: TextSpan): boolean =>
  style.whiteSpaceCollapse === 'collapse' || style.whiteSpaceCollapse === 'preserve-breaks';
const isCollapsibleSpace = (character?: Character): boolean => character?.text === ' ' && collapses(character.span);

/** An inner element's lists have been given out by now, and win. */
function givePositions(characters: readonly Character[], { span, start, end }: Range): void {
  if (span.element.localName !== 'text' && span.element.localName !== 'tspan') return;
  for (const name of ['x', 'y', 'dx', 'dy'] as const) {
    const values = attributeLengths(span, name, name.endsWith('x') ? 'width' : 'height');
    for (let i = 0; i < Math.min(values.length, end - start); i++) characters[start + i][name] ??= values[i];
  }
  const angles = numbersOf(span.element, 'rotate');
  for (let i = start; i < end && angles.length > 0; i++)
    characters[i].rotate ??= angles[Math.min(i - start, angles.length - 1)];
}

export function contentOf(text: Styled): Content {
  const characters: Character[] = [];
  const ranges: Range[] = [];
  const addText = (data: string, span: TextSpan, path: TextSpan | undefined): void => {
    const before = characters.at(-1)?.text ?? '';
    for (const text of transformText(data.replace(/[\t\n\r]/g, ' '), span.style, before)) {
      checkpoint();
      const followsSpace = characters.length === 0 || isCollapsibleSpace(characters.at(-1));
      if (text !== ' ' || !collapses(span) || !followsSpace) characters.push({ text, span, path });
    }
  };
  const visit = (span: TextSpan, outerPath: TextSpan | undefined): void => {
    const start = characters.length;
    const path = span.element.localName === 'textPath' ? span : outerPath;
    for (const node of span.element.children) {
      if (node.type === 'text') addText(node.data, span, path);
      if (node.type !== 'element' || !mayHold(span, node) || !meetsConditions(node)) continue;
      const style = text.space.scope.styleUnder(node, span.style);
      if (style.display !== 'none') visit({ element: node, style, space: text.space, parent: span, content: [] }, path);
    }
    ranges.push({ span, start, end: characters.length });
  };
  const root = { element: text.element, style: text.style, space: text.space, parent: undefined, content: [] };
  visit(root, undefined);
  if (isCollapsibleSpace(characters.at(-1))) characters.pop();
  const trimmed = ranges.map((range) => ({ ...range, end: Math.min(range.end, characters.length) }));
  for (const range of trimmed) givePositions(characters, range);
  return { root, characters, ranges: trimmed };
}
