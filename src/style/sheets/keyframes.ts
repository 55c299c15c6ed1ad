import { commaSeparated, either, map, named } from '../grammar/combinators.js';
import { nonNegativePercent } from '../grammar/numeric.js';
import { DeclarationBlock, type Source } from '../properties/declarations.js';
import { scanTo } from '../syntax/scanner.js';
import { parseAll, TrialContext } from '../syntax/token-stream.js';
import { tokenize } from '../syntax/tokenizer.js';

// https://www.w3.org/TR/css-animations-1/#keyframes

export interface Keyframe {
  /** From 0 to 1. */
  readonly offset: number;
  readonly block: DeclarationBlock;
}

export interface KeyframesRule {
  readonly name: string;
  /** By offset, and then as written. */
  readonly keyframes: readonly Keyframe[];
}

const offsets = commaSeparated(
  either(
    named({ from: 0, to: 100 }),
    map(nonNegativePercent, (percent) => (percent <= 100 ? percent : undefined)),
  ),
);

export function parseKeyframes(source: Source, name: string, start: number, end: number): KeyframesRule {
  const { text, limits } = source;
  const keyframes: Keyframe[] = [];
  for (let at = start; at < end;) {
    const open = scanTo(text, at, end, '{', limits);
    if (open >= end) break;
    const close = scanTo(text, open + 1, end, '}', limits);
    const block = new DeclarationBlock(source, open + 1, close);
    for (const percent of parseAll(tokenize(text.slice(at, open)), offsets, new TrialContext()) ?? [])
      keyframes.push({ offset: percent / 100, block });
    at = close + 1;
  }
  return { name, keyframes: keyframes.sort((a, b) => a.offset - b.offset) };
}
