/** Noise that is the same for the same seed. */
export function seededBytes(length, seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return new Uint8Array(length).map(() => (state = Math.imul(state, 1664525) + 1013904223) >>> 24);
}
