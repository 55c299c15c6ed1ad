import * as animation from '../../grammar/animation.js';
import * as images from '../../grammar/image.js';
import { after, anyOrder } from '../../grammar/combinators.js';
import { positionTokens } from '../../grammar/position.js';
import type { Grammar, TokenStream } from '../../syntax/token-stream.js';
import { tokenize } from '../../syntax/tokenizer.js';
import { propertyNamed } from '../registry.js';
import { family, longhand, type Parts, type Shorthand, spanOf, unordered } from './shorthand.js';

const COMMA = tokenize(',');

/** Splits each comma-separated layer, and joins the layers of each longhand again. */
function layered(longhands: string[], layer: (stream: TokenStream, isLast: boolean) => Parts | undefined): Shorthand {
  const split: Grammar<Parts> = (stream) => {
    const streams = stream.takeParts();
    const layers: Parts[] = [];
    for (const part of streams) {
      const parts = layer(part, part === streams.at(-1));
      if (!parts || !part.done) return undefined;
      layers.push(parts);
    }
    return longhands.map((own, index) => {
      if (layers.length === 1 || own === 'background-color') return layers[layers.length - 1][index];
      return layers.flatMap((parts) => [...COMMA, ...(parts[index] ?? tokenize(propertyNamed(own).initial))]).slice(1);
    });
  };
  return { longhands, split };
}

const layerPosition = positionTokens(4);
const layerBasics = {
  image: spanOf(images.imageOrNone),
  repeat: spanOf(images.layerRepeat),
  place: (stream: TokenStream) => {
    const axes = layerPosition(stream);
    return axes && [...axes, stream.attempt(after('/', spanOf(images.layerSize)))];
  },
};
const LAYER = 'image position-x position-y size repeat origin clip';
const backgroundLayer = anyOrder({
  ...layerBasics,
  origin: spanOf(images.visualBox),
  clip: spanOf(images.backgroundClip),
  attachment: spanOf(images.layerAttachment),
  color: longhand('background-color'),
});
const maskLayer = anyOrder({
  ...layerBasics,
  origin: spanOf(images.maskBox),
  clip: spanOf(images.maskClip),
  mode: spanOf(images.maskMode),
  composite: spanOf(images.maskComposite),
});

const oneAnimation = unordered(
  [
    animation.duration,
    animation.easing,
    animation.delay,
    animation.iterationCount,
    animation.animationDirection,
    animation.fillMode,
    animation.playState,
    animation.animationName,
  ].map(spanOf),
);

export const LAYERED_SHORTHANDS: Record<string, Shorthand> = {
  animation: layered(
    family('animation', 'duration timing-function delay iteration-count direction fill-mode play-state name timeline'),
    oneAnimation,
  ),
  background: layered(family('background', `${LAYER} attachment color`), (stream, isLast) => {
    const found = backgroundLayer(stream);
    if (!found || (found.color && !isLast)) return undefined;
    const { image, place = [], repeat, origin, clip = origin, attachment, color } = found;
    return [image, place[0], place[1], place[2], repeat, origin, clip, attachment, color];
  }),
  mask: layered(family('mask', `${LAYER} mode composite`), (stream) => {
    const found = maskLayer(stream);
    if (!found) return undefined;
    const { image, place = [], repeat, origin, clip = origin, mode, composite } = found;
    return [image, place[0], place[1], place[2], repeat, origin, clip, mode, composite];
  }),
  'background-position': layered(family('background-position', 'x y'), layerPosition),
  'mask-position': layered(family('mask-position', 'x y'), layerPosition),
};
