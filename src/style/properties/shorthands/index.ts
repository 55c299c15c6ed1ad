import { map } from '../../grammar/combinators.js';
import { PHYSICAL_PROPERTIES } from '../registry.js';
import { BOX_SHORTHANDS } from './box.js';
import { LAYERED_SHORTHANDS } from './layers.js';
import { LAYOUT_SHORTHANDS } from './layout.js';
import { family, longhand, type Shorthand } from './shorthand.js';
import { TEXT_SHORTHANDS } from './text.js';

/** https://www.w3.org/TR/css-cascade-5/#all-shorthand. It takes nothing but the CSS-wide keywords. */
const all: Shorthand = {
  longhands: PHYSICAL_PROPERTIES.map(({ name }) => name).filter(
    (name) => !/^(?:direction|unicode-bidi|-webkit-locale)$/.test(name),
  ),
  split: () => undefined,
};

const marker: Shorthand = {
  longhands: family('marker', 'start mid end'),
  split: map(longhand('marker-start'), (tokens) => [tokens, tokens, tokens]),
};

export const SHORTHANDS: ReadonlyMap<string, Shorthand> = new Map(
  Object.entries({ ...BOX_SHORTHANDS, ...LAYOUT_SHORTHANDS, ...TEXT_SHORTHANDS, ...LAYERED_SHORTHANDS, marker, all }),
);
