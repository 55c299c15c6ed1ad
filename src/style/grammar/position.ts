import type { Grammar } from '../syntax/token-stream.js';
import type { Token } from '../syntax/token.js';
import { tokenize } from '../syntax/tokenizer.js';
import { type LengthPair, type LengthPercentage, percentage } from '../values.js';
import { either, oneOf, repeated } from './combinators.js';
import { fromFarEdge, lengthPercentage } from './numeric.js';

const START = percentage(0);
const MIDDLE = percentage(50);
export const CENTER: LengthPair = { x: MIDDLE, y: MIDDLE };
const IMPLIED_CENTER = tokenize('center');

function axis(near: string, far: string): Grammar<LengthPercentage> {
  return (stream) => {
    if (stream.keyword('center')) return MIDDLE;
    if (stream.keyword(far)) return fromFarEdge(lengthPercentage(stream) ?? 0);
    return stream.keyword(near) ? (lengthPercentage(stream) ?? START) : lengthPercentage(stream);
  };
}

export const positionX = axis('left', 'right');
export const positionY = axis('top', 'bottom');
const part = either(oneOf('left right top bottom center'), lengthPercentage);

/** The tokens of each axis of https://www.w3.org/TR/css-backgrounds-3/#typedef-bg-position */
export function positionTokens(most: number): Grammar<[x: Token[], y: Token[]]> {
  const parts = repeated(part, most);
  return (stream) => {
    const tokens = stream.span(parts);
    if (!tokens) return undefined;
    const cut = tokens.length > 2 && tokens[1].type !== 'ident' ? 2 : 1;
    const first = tokens.slice(0, cut);
    const second = tokens.length > 1 ? tokens.slice(cut) : IMPLIED_CENTER;
    const hasKeywords = first[0].type === 'ident' && second[0].type === 'ident';
    const fit = (x: Token[], y: Token[]): [Token[], Token[]] | undefined =>
      stream.within(x, positionX) === undefined || stream.within(y, positionY) === undefined ? undefined : [x, y];
    if (!hasKeywords) return tokens.length > 2 ? undefined : fit(first, second);
    return fit(first, second) ?? fit(second, first);
  };
}

export function positionOf(mostTokens: number): Grammar<LengthPair> {
  const split = positionTokens(mostTokens);
  return (stream) => {
    const axes = split(stream);
    return axes && { x: stream.within(axes[0], positionX) ?? MIDDLE, y: stream.within(axes[1], positionY) ?? MIDDLE };
  };
}

const upToFourTokens = positionOf(4);

/** Three values, as in `top 3px center`, are allowed in backgrounds only. */
export const position: Grammar<LengthPair> = (stream) => {
  const tokens = stream.span(repeated(part, 4));
  return tokens && tokens.length !== 3 ? stream.within(tokens, upToFourTokens) : undefined;
};
