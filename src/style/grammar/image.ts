import type { Grammar } from '../syntax/token-stream.js';
import type { Image, LayerSize, RepeatPair } from '../values.js';
import {
  anyOrder,
  call,
  commaSeparated,
  either,
  map,
  named,
  oneOf,
  orNull,
  pair,
  repeated,
  string,
} from './combinators.js';
import { gradient } from './gradient.js';
import { nonNegativeLengthPercentage, resolution } from './numeric.js';
import { url, urlOrString } from './url.js';

const urlImage = (address: string): Image => ({ type: 'url', url: address, density: 1 });
const setSource = either(map(urlOrString, urlImage), gradient);
const setOptions = commaSeparated(anyOrder({ source: setSource, density: resolution, type: call({ type: string }) }));

export const isReadableImageType = (type: string): boolean =>
  /^\s*image\/(a?png|p?jpe?g|gif|webp|avif|svg\+xml|bmp)\s*(;|$)/i.test(type);

/** Takes the least density that is enough for the scale, or else the greatest. */
const imageSet: Grammar<Image> = (stream) => {
  const all = setOptions(stream);
  if (!all?.every((option) => option.source)) return undefined;
  const options = all
    .filter(({ type, density }) => density !== 0 && (type === undefined || isReadableImageType(type)))
    .map(({ source, density = 1 }) => ({ source, density }))
    .sort((a, b) => a.density - b.density);
  const { source, density = 1 } =
    options.find((option) => option.density >= stream.context.zoom) ?? options.at(-1) ?? {};
  return source?.type === 'url' ? { ...source, density } : (source ?? urlImage(''));
};

export const image: Grammar<Image> = either(
  map(url, urlImage),
  gradient,
  call({ 'image-set': imageSet, '-webkit-image-set': imageSet }),
);
/** An empty URL is valid, but is no image. */
export const imageOrNone = map(orNull(image), (value) => (value?.type === 'url' && value.url === '' ? null : value));

export const layerRepeat: Grammar<RepeatPair> = either(
  named({ 'repeat-x': { x: 'repeat', y: 'no-repeat' }, 'repeat-y': { x: 'no-repeat', y: 'repeat' } }),
  pair(oneOf('repeat no-repeat space round')),
);

export const layerSize: Grammar<LayerSize> = either(
  oneOf('cover contain'),
  map(repeated(either(nonNegativeLengthPercentage, oneOf('auto')), 2), ([width, height = 'auto' as const]) => ({
    width,
    height,
  })),
);

export const visualBox = oneOf('border-box padding-box content-box');
export const layerAttachment = oneOf('scroll fixed local');
export const backgroundClip = either(visualBox, oneOf('text border-area'));
export const maskBox = either(
  visualBox,
  named({
    border: 'border-box',
    padding: 'padding-box',
    content: 'content-box',
    'fill-box': 'content-box',
    'stroke-box': 'border-box',
    'view-box': 'border-box',
  }),
);
export const maskClip = either(maskBox, oneOf('text no-clip'));
export const maskMode = oneOf('match-source alpha luminance');
export const maskComposite = either(
  oneOf('add subtract intersect exclude'),
  named({
    'source-over': 'add',
    'source-out': 'subtract',
    'source-in': 'intersect',
    'destination-in': 'intersect',
    xor: 'exclude',
  }),
);
