import { getOrMake } from '../../src/base/maps.js';
import type { BundledFamily } from '../../src/text/font-library.js';
import { FontSource } from '../../src/text/font-source.js';
import { carriedFile } from '../base/carried.js';

const NAMES: Record<BundledFamily, string> = { serif: 'Tinos', 'sans-serif': 'Arimo', monospace: 'Cousine' };

export const BUNDLED_FACES = ['400Regular', '400Regular_Italic', '700Bold', '700Bold_Italic'] as const;
export type BundledFace = (typeof BUNDLED_FACES)[number];

const known = new Map<BundledFamily, FontSource[]>();

export function bundledFaces(family: BundledFamily): readonly FontSource[] {
  return getOrMake(known, family, () =>
    BUNDLED_FACES.flatMap((face) => {
      const name = `fonts/${NAMES[family]}_${face}.ttf`;
      const read = (offset?: number, length?: number): Uint8Array => carriedFile(name, offset, length);
      return FontSource.allIn(name, read, read);
    }),
  );
}
