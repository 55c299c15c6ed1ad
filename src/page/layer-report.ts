// What `page.layers()` and `page.checkPromotion()` answer with.
import { getOrMake } from '../base/maps.js';
import type { DomElement } from '../dom/node.js';
import { type Rect, scaleRect } from '../geometry/rect.js';
import {
  checkPromotion,
  type CompositingReason,
  type LayerRecord,
  listLayers,
  type StackingReason,
} from '../layers/index.js';
import type { Box } from '../layout/boxes/box.js';
import type { DocumentView } from './document-view.js';
import { Element } from './element.js';

export type ZIndexProblem =
  /** The box is neither positioned nor a flex or grid item. */
  | { readonly kind: 'ignored' }
  /** `rival` overlaps the box and is painted over it, because the stacking context of `ancestor` holds the box. */
  | { readonly kind: 'trapped'; readonly ancestor: Element; readonly rival: Element };

export interface Layer {
  /** The same for as long as the element is in the page. */
  readonly id: number;
  readonly element: Element;
  readonly pseudo: string | null;
  readonly parent: Layer | null;
  /** In CSS pixels of the viewport. */
  readonly bounds: Rect;
  readonly zIndex: number | 'auto';
  readonly stackingReasons: readonly StackingReason[];
  readonly compositingReasons: readonly CompositingReason[];
  /** Of the backing store that it would have; 0 unless it is composited. */
  readonly bytes: number;
  readonly zIndexProblem: ZIndexProblem | null;
}

export interface LayerFilter {
  readonly composited?: boolean;
  /** Only the layers of this element and those below it. */
  readonly within?: Element;
}

export interface PromotionConflict {
  /** Painted under `above` now, and over it once the scroller is promoted. */
  readonly below: Element;
  readonly above: Element;
  /** Whether the swap could be seen as the page is scrolled now. */
  readonly overlaps: boolean;
}

export interface PromotionVerdict {
  readonly safe: boolean;
  readonly conflicts: readonly PromotionConflict[];
}

const nodeOf = (box: Box): DomElement => box.element ?? nodeOf(box.parent!);

export class LayerReport {
  private readonly ids = new WeakMap<DomElement, Map<string, number>>();
  private lastId = 0;

  constructor(private readonly view: DocumentView) {}

  list({ composited, within }: LayerFilter): Layer[] {
    const made = new Map<LayerRecord, Layer>();
    const describe = (record: LayerRecord): Layer =>
      getOrMake(made, record, () => this.describe(record, record.parent ? describe(record.parent) : null));
    const isWanted = (layer: Layer): boolean =>
      (!composited || layer.compositingReasons.length > 0) && (!within || within.node.contains(layer.element.node));
    return listLayers(this.view.layers).map(describe).filter(isWanted);
  }

  verdictOn(scroller: Box): PromotionVerdict {
    const { safe, conflicts } = checkPromotion(this.view.layers, scroller);
    return {
      safe,
      conflicts: conflicts.map(({ below, above, overlaps }) => ({
        below: this.elementOf(below),
        above: this.elementOf(above),
        overlaps,
      })),
    };
  }

  private describe(
    { box, bounds, zIndex, stackingReasons, compositingReasons, bytes, zIndexNote: note }: LayerRecord,
    parent: Layer | null,
  ): Layer {
    const pseudo = box.pseudo ? `::${box.pseudo}` : null;
    const zIndexProblem =
      note?.kind === 'trapped'
        ? { kind: note.kind, ancestor: this.elementOf(note.ancestor), rival: this.elementOf(note.rival) }
        : (note ?? null);
    return {
      id: this.idOf(box),
      element: this.elementOf(box),
      pseudo,
      parent,
      bounds: scaleRect(bounds, 1 / this.view.scale),
      zIndex,
      stackingReasons,
      compositingReasons,
      bytes,
      zIndexProblem,
    };
  }

  private idOf(box: Box): number {
    const key = box.element ? (box.pseudo ?? '') : 'anonymous';
    const ids = getOrMake(this.ids, nodeOf(box), () => new Map());
    return getOrMake(ids, key, () => ++this.lastId);
  }

  private elementOf(box: Box): Element {
    return Element.of(nodeOf(box), this.view);
  }
}
