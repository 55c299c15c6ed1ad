import { type Compound, requiredSelectorOf, type Selector, subjectOf } from '../selectors/selector.js';

const SLOTS = 4096;

/** Blind to ASCII case, as quirks mode is. */
export function slotOf(name: string): number {
  let hash = 0;
  for (let i = 0; i < name.length; i++) hash = (Math.imul(hash, 33) + (name.charCodeAt(i) | 32)) | 0;
  return (hash ^ (hash >>> 12)) & (SLOTS - 1);
}

function requiredNameOf(compound: Compound): string | null {
  const inner = requiredSelectorOf(compound);
  return compound.classes[0] ?? compound.tag ?? (inner ? requiredNameOf(subjectOf(inner)) : null);
}

/** The slot of a class or tag that some ancestor must have for a selector to match; −1 if there is none. */
export function ancestorSlotOf(selector: Selector): number {
  const { compounds } = selector;
  for (let i = 1; i < compounds.length; i++) {
    const name =
      compounds[i].combinator === ' ' || compounds[i].combinator === '>' ? requiredNameOf(compounds[i - 1]) : null;
    if (name !== null) return slotOf(name);
  }
  const inner = requiredSelectorOf(subjectOf(selector));
  return inner ? ancestorSlotOf(inner) : -1;
}

/** A counting Bloom filter of the tags and classes above the element in hand. It rejects most selectors unseen. */
export class AncestorFilter {
  private readonly counts = new Int32Array(SLOTS);

  mayHave(slot: number): boolean {
    return slot < 0 || this.counts[slot] > 0;
  }

  enter(slots: readonly number[]): void {
    for (const slot of slots) this.counts[slot]++;
  }

  leave(slots: readonly number[]): void {
    for (const slot of slots) this.counts[slot]--;
  }
}
