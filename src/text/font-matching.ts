import type { NumberRange } from '../style/environment.js';
import type { FaceTraits } from './sfnt.js';

export interface WantedTraits {
  readonly weight: number;
  readonly stretch: number;
  readonly italic: boolean;
}

/** Larger than any distance, so that it ranks whole groups of faces behind others. */
const DETOUR = 10_000;

export function clampToRange(value: number, [least, most]: NumberRange): number {
  return Math.min(Math.max(value, least), most);
}

function stretchDistance(wanted: number, range: NumberRange): number {
  const offset = clampToRange(wanted, range) - wanted;
  const isPreferredSide = wanted <= 100 ? offset <= 0 : offset >= 0;
  return Math.abs(offset) + (isPreferredSide ? 0 : DETOUR);
}

function weightDistance(wanted: number, range: NumberRange): number {
  const offered = clampToRange(wanted, range);
  const distance = Math.abs(offered - wanted);
  if (wanted < 400) return distance + (offered <= wanted ? 0 : DETOUR);
  if (wanted > 500) return distance + (offered >= wanted ? 0 : DETOUR);
  if (offered > 500) return distance + 2 * DETOUR;
  return distance + (offered >= wanted ? 0 : DETOUR);
}

function keepNearest<Face>(faces: readonly Face[], distanceOf: (face: Face) => number): Face[] {
  const nearest = faces.reduce((least, face) => Math.min(least, distanceOf(face)), Infinity);
  return faces.filter((face) => distanceOf(face) === nearest);
}

/**
 * The faces of a family that fit best: several where they differ only in the characters that they cover.
 * https://www.w3.org/TR/css-fonts-4/#font-style-matching
 */
export function bestFaces<Face>(
  faces: readonly Face[],
  traitsOf: (face: Face) => FaceTraits,
  wanted: WantedTraits,
): Face[] {
  const byStretch = keepNearest(faces, (face) => stretchDistance(wanted.stretch, traitsOf(face).stretch));
  const byStyle = keepNearest(byStretch, (face) => Number(traitsOf(face).italic !== wanted.italic));
  return keepNearest(byStyle, (face) => weightDistance(wanted.weight, traitsOf(face).weight));
}
