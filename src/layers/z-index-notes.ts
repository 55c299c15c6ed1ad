// Why a z-index does not do what its author hoped.
import { intersects, isEmpty } from '../geometry/rect.js';
import type { Box } from '../layout/boxes/box.js';
import type { Compositing, CompositingByLayer } from './compositing.js';
import type { Layer } from './layer-tree.js';
import { isRootElement, takesZIndex } from './stacking.js';

export type ZIndexNote =
  /** The box is neither positioned nor a flex or grid item. */
  | { readonly kind: 'ignored' }
  /** `rival` overlaps the box and wins against its z-index, because the stacking context of `ancestor` holds it. */
  | { readonly kind: 'trapped'; readonly ancestor: Box; readonly rival: Box };

export function zIndexNote({ layer, visible }: Compositing, entries: CompositingByLayer): ZIndexNote | undefined {
  if (layer.box.style.zIndex === 'auto' || isRootElement(layer.box)) return undefined;
  if (!takesZIndex(layer.box)) return { kind: 'ignored' };
  if (layer.zIndex === 0 || isEmpty(visible)) return undefined;
  for (let ancestor = layer.context; ancestor?.context && !isRootElement(ancestor.box); ancestor = ancestor.context) {
    const siblings = [...ancestor.context.below, ...ancestor.context.above];
    const place = siblings.indexOf(ancestor);
    const rivals = layer.zIndex > 0 ? siblings.slice(place + 1) : siblings.slice(0, place);
    const wouldLose = (rival: Layer): boolean => (rival.zIndex - layer.zIndex) * Math.sign(layer.zIndex) < 0;
    const rival = rivals.find((other) => wouldLose(other) && intersects(entries.get(other)!.visible, visible));
    if (rival) return { kind: 'trapped', ancestor: ancestor.box, rival: rival.box };
  }
  return undefined;
}
