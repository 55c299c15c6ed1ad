import { after, anyOrder, map, sides } from '../../grammar/combinators.js';
import { nonNegativeLengthPercentage } from '../../grammar/numeric.js';
import type { Grammar, TokenStream } from '../../syntax/token-stream.js';
import { AXES, SIDED, sideName } from '../logical.js';
import { family, longhand, pairOf, type Parts, type Shorthand, spanOf, unordered, unorderedOf } from './shorthand.js';

const SIDES = ['top', 'right', 'bottom', 'left'];
const CORNERS = ['top-left', 'top-right', 'bottom-right', 'bottom-left'];
const BORDER_IMAGE = family('border-image', 'source slice width outset repeat');
const borderLine = unordered(family('border-top', 'width style color').map(longhand));

/** One line for some sides. It also resets the longhands in `resets`. */
function borderOf(ownSides: readonly string[], resets: readonly string[] = []): Shorthand {
  return {
    longhands: [...ownSides.flatMap((side) => family(`border-${side}`, 'width style color')), ...resets],
    split: map(borderLine, (parts) => ownSides.flatMap(() => parts)),
  };
}

/** `margin`, `margin-block`, `border-top` and their kin. */
function* sidedShorthands(): Generator<[string, Shorthand]> {
  for (const pattern of SIDED) {
    const longhands = SIDES.map((side) => sideName(pattern, side));
    yield [pattern.replace('-*', ''), { longhands, split: sides(longhand(longhands[0])) }];
  }
  for (const side of SIDES) yield [`border-${side}`, borderOf([side])];
  for (const axis of AXES) {
    const [start, end] = family(axis, 'start end');
    for (const pattern of SIDED)
      yield [sideName(pattern, axis), pairOf(sideName(pattern, start), sideName(pattern, end))];
    for (const side of [start, end]) yield [`border-${side}`, borderOf([side])];
    yield [`border-${axis}`, borderOf([start, end])];
  }
}

const radii = sides(spanOf(nonNegativeLengthPercentage));
const borderRadius: Grammar<Parts> = (stream) => {
  const across = radii(stream);
  const down = stream.delimiter('/') ? radii(stream) : across;
  return down && across?.map((tokens, corner) => [...tokens, ...down[corner]]);
};

const [imageSource, imageSlice, imageWidth, imageOutset, imageRepeat] = BORDER_IMAGE.map(longhand);
const borderImageParts = anyOrder({
  source: imageSource,
  repeat: imageRepeat,
  metrics: (stream: TokenStream) => {
    const slice = imageSlice(stream);
    if (!slice || !stream.delimiter('/')) return slice && [slice];
    const [width, outset] = [imageWidth(stream), stream.attempt(after('/', imageOutset))];
    return width || outset ? [slice, width, outset] : undefined;
  },
});

const offsetParts: Grammar<Parts> = (stream) => {
  const [position, path] = [longhand('offset-position')(stream), longhand('offset-path')(stream)];
  const [distance, rotate] = (path && unordered(family('offset', 'distance rotate').map(longhand))(stream)) ?? [];
  return position || path ? [position, path, distance, rotate] : undefined;
};

export const BOX_SHORTHANDS: Record<string, Shorthand> = {
  ...Object.fromEntries(sidedShorthands()),
  border: borderOf(SIDES, BORDER_IMAGE),
  'border-radius': {
    longhands: family('border', 'top-left-radius top-right-radius bottom-right-radius bottom-left-radius'),
    split: borderRadius,
  },
  'border-image': {
    longhands: BORDER_IMAGE,
    split: map(borderImageParts, ({ source, metrics = [], repeat }) => [
      source,
      metrics[0],
      metrics[1],
      metrics[2],
      repeat,
    ]),
  },
  'corner-shape': {
    longhands: CORNERS.map((corner) => `corner-${corner}-shape`),
    split: sides(longhand('corner-top-left-shape')),
  },
  ...Object.fromEntries(
    SIDES.map((side) => {
      const [first, second] = CORNERS.filter((corner) => corner.includes(side)).sort();
      return [
        `corner-${side}-shape`,
        side === 'top' || side === 'bottom'
          ? pairOf(`corner-${first}-shape`, `corner-${second}-shape`)
          : pairOf(`corner-${second}-shape`, `corner-${first}-shape`),
      ];
    }),
  ),
  ...Object.fromEntries(
    ['start', 'end'].flatMap((edge) => [
      [`corner-block-${edge}-shape`, pairOf(`corner-${edge}-start-shape`, `corner-${edge}-end-shape`)],
      [`corner-inline-${edge}-shape`, pairOf(`corner-start-${edge}-shape`, `corner-end-${edge}-shape`)],
    ]),
  ),
  offset: {
    longhands: family('offset', 'position path distance rotate anchor'),
    split: map(offsetParts, (parts, stream) => [...parts, stream.attempt(after('/', longhand('offset-anchor')))]),
  },
  outline: unorderedOf(family('outline', 'width style color')),
  overflow: pairOf('overflow-x', 'overflow-y'),
  'contain-intrinsic-size': pairOf('contain-intrinsic-width', 'contain-intrinsic-height'),
  container: {
    longhands: family('container', 'name type'),
    split: map(longhand('container-name'), (name, stream) => [
      name,
      stream.attempt(after('/', longhand('container-type'))),
    ]),
  },
};
