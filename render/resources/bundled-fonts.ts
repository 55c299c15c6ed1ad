import { createRequire } from 'node:module';
import type { BundledFamily } from '../../src/text/font-library.js';

const NAMES: Record<BundledFamily, string> = { serif: 'Tinos', 'sans-serif': 'Arimo', monospace: 'Cousine' };

export const BUNDLED_FACES = ['400Regular', '400Regular_Italic', '700Bold', '700Bold_Italic'] as const;
export type BundledFace = (typeof BUNDLED_FACES)[number];

export function bundledFontFile(family: BundledFamily, face: BundledFace): string {
  const name = NAMES[family];
  return createRequire(import.meta.url).resolve(`@expo-google-fonts/${name.toLowerCase()}/${face}/${name}_${face}.ttf`);
}
