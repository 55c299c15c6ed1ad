// Copies of glyph masks in the kernels' memory, for all engines of the process. When it is full it starts afresh.
import { workspace } from '../../kernels/index.js';
import { ATLAS, ATLAS_BYTES } from '../../kernels/memory-map.js';
import type { Mask } from './mask.js';

export interface GlyphMask extends Mask {
  /** Of its copy, which is there only while `filling` is the current one. */
  address: number;
  filling: number;
}

let filling = 1;
let used = 0;

export function glyphMask({ x, y, width, height, coverage }: Mask): GlyphMask {
  return { x, y, width, height, coverage, address: 0, filling: 0 };
}

/** Valid until the next call. The mask must be no larger than the atlas. */
export function addressInAtlas(mask: GlyphMask): number {
  if (mask.filling === filling) return mask.address;
  if (used + mask.coverage.length > ATLAS_BYTES) [filling, used] = [filling + 1, 0];
  mask.address = ATLAS + used;
  mask.filling = filling;
  workspace().bytes.set(mask.coverage, mask.address);
  used += mask.coverage.length;
  return mask.address;
}
