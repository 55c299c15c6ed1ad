import { getOrMake } from '../../src/base/maps.js';
import type { BundledFamily } from '../../src/text/font-library.js';
import { bestFaces, type WantedTraits } from '../../src/text/font-matching.js';
import { FontSource } from '../../src/text/font-source.js';
import type { FaceTraits } from '../../src/text/sfnt.js';
import { carriedFile } from '../base/carried.js';

const NAMES: Record<BundledFamily, string> = { serif: 'Tinos', 'sans-serif': 'Arimo', monospace: 'Cousine' };

export const BUNDLED_FACES = ['400Regular', '400Regular_Italic', '700Bold', '700Bold_Italic'] as const;
export type BundledFace = (typeof BUNDLED_FACES)[number];

const known = new Map<string, FontSource[]>();

function traitsOf(face: BundledFace): FaceTraits {
  const weight = parseInt(face);
  return { weight: [weight, weight], stretch: [100, 100], italic: face.endsWith('Italic') };
}

function open(name: string): FontSource[] {
  const read = (offset?: number, length?: number): Uint8Array => carriedFile(name, offset, length);
  return FontSource.allIn(name, read, read);
}

export function bundledFaces(family: BundledFamily, wanted?: WantedTraits): readonly FontSource[] {
  const faces = wanted ? bestFaces(BUNDLED_FACES, traitsOf, wanted) : BUNDLED_FACES;
  return faces.flatMap((face) => getOrMake(known, `fonts/${NAMES[family]}_${face}.ttf`, open));
}
