// The two native packages, which load when they are first needed.
import type * as NodeCanvas from 'canvas';
import type Sharp from 'sharp';
import { QuoinError } from '../../src/base/errors.js';
import { requireModule } from './carried.js';

function missingBinary(name: string, cause: unknown): QuoinError {
  return new QuoinError(
    'MISSING_BINARY',
    `The package ${name} or its binary for ${process.platform}-${process.arch} is missing: run "npm install --include=optional" on this kind of machine, and keep ${name} in a node_modules beside any bundle.`,
    { cause },
  );
}

let canvas: typeof NodeCanvas | undefined;

export function nodeCanvas(): typeof NodeCanvas {
  try {
    return (canvas ??= requireModule('canvas') as typeof NodeCanvas);
  } catch (cause) {
    throw missingBinary('canvas', cause);
  }
}

export async function loadSharp(): Promise<typeof Sharp> {
  try {
    return (await import('sharp')).default;
  } catch (cause) {
    throw missingBinary('sharp', cause);
  }
}
