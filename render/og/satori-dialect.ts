import type { Dialect } from '../engine/open-page.js';
import { followSatoriLayout } from './satori-layout.js';
import { followSatoriProps } from './satori-props.js';

/** `families` are those of the given fonts, in order. */
export function satoriDialect(families: readonly string[]): Dialect {
  return { onElement: followSatoriProps, beforeLayout: (view) => followSatoriLayout(view, families) };
}
