// Which new boxes would be laid out exactly as the boxes that they replace.
import { type ComputedStyle, LayoutComparer, sameValue } from '../../style/index.js';
import { type Box, type BoxChild, isBox } from '../boxes/box.js';

export interface Replacement {
  readonly earlier: Box;
  readonly box: Box;
}

/** A replacement that differs in nothing that layout reads. */
export interface Successor extends Replacement {
  /** What has become of the styles of the earlier box, and of the text and bullets directly within it. */
  readonly styles: Map<ComputedStyle, ComputedStyle>;
}

// prettier-ignore
const TRAITS = [
  'kind', 'placement', 'element', 'pseudo', 'symbol', 'hasInlineContent', 'clipsOverflow', 'isScrollContainer',
  'isFlowRoot', 'hasFloats', 'keepsEmptyLine', 'passesPercentages', 'fillsViewport', 'inlineFollowsBlock',
  'isWithinCellOrItem', 'hasColumns', 'spansColumns', 'trimsStart', 'trimsEnd', 'firstLineDrop',
] as const;

function haveSameTraits({ earlier, box }: Replacement): boolean {
  return (
    TRAITS.every((trait) => earlier[trait] === box[trait]) &&
    sameValue(earlier.replaced?.natural, box.replaced?.natural) &&
    sameValue(earlier.control, box.control) &&
    sameValue(earlier.tableAttributes, box.tableAttributes)
  );
}

/** A new transform makes a containing block, which matters only if something below is placed against it. */
function containSameBoxes({ earlier, box }: Replacement): boolean {
  const isUnaffected = (child: BoxChild): boolean =>
    !isBox(child) ||
    ((child.placement !== 'out-of-flow' || earlier.contains(child) === box.contains(child)) &&
      child.children.every(isUnaffected));
  const isSame = earlier.containsAbsolute === box.containsAbsolute && earlier.containsFixed === box.containsFixed;
  return isSame || box.children.every(isUnaffected);
}

const TRANSFORM_FIELDS = ['transform', 'translate', 'rotate', 'scale', 'transformOrigin'] as const;

/** The one place where layout reads a transform. */
function leaveAnchorsInPlace({ earlier, box }: Replacement): boolean {
  return !box.hasAnchors || TRANSFORM_FIELDS.every((field) => sameValue(earlier.style[field], box.style[field]));
}

export class Successors {
  /** Children come before their parents. */
  readonly byEarlierBox = new Map<Box, Successor>();
  private readonly comparer = new LayoutComparer();

  /** Takes the replaced boxes of elements, children before their parents. */
  constructor(replacements: readonly Replacement[]) {
    for (const replacement of replacements) {
      // Anonymous boxes read their parent, so they succeed together with their element's box or not at all.
      const family: Successor[] = [];
      if (!this.matches(replacement, family)) continue;
      for (const successor of family) this.byEarlierBox.set(successor.earlier, successor);
    }
  }

  /** The box itself if it was kept. */
  current(earlier: Box): Box {
    return this.byEarlierBox.get(earlier)?.box ?? earlier;
  }

  private matches({ earlier, box }: Replacement, family: Successor[]): boolean {
    const successor: Successor = { earlier, box, styles: new Map() };
    const isAlike =
      earlier.children.length === box.children.length &&
      haveSameTraits(successor) &&
      leaveAnchorsInPlace(successor) &&
      this.pairStyles(successor, earlier.style, box.style) &&
      this.pairStyles(successor, earlier.firstLineStyle, box.firstLineStyle) &&
      box.children.every((child, index) => this.childMatches(successor, earlier.children[index], child, family)) &&
      containSameBoxes(successor);
    if (isAlike) family.push(successor);
    return isAlike;
  }

  private childMatches(parent: Successor, earlier: BoxChild, child: BoxChild, family: Successor[]): boolean {
    if (earlier.kind === 'text' && child.kind === 'text')
      return earlier.text === child.text && this.pairStyles(parent, earlier.style, child.style);
    if (earlier.kind === 'break' && child.kind === 'break') return this.current(earlier.box) === child.box;
    if (!isBox(earlier) || !isBox(child)) return false;
    if (child.symbol && !this.pairStyles(parent, earlier.style, child.style)) return false;
    const isOfElement = child.element !== undefined && child.pseudo === undefined;
    return this.current(earlier) === child || (!isOfElement && this.matches({ earlier, box: child }, family));
  }

  /** It fails also where two runs of text shared a style and no longer do: their fragments cannot be told apart. */
  private pairStyles({ styles }: Successor, earlier?: ComputedStyle, style?: ComputedStyle): boolean {
    if (!earlier || !style) return earlier === style;
    if (styles.has(earlier)) return styles.get(earlier) === style;
    styles.set(earlier, style);
    return this.comparer.laysOutAlike(earlier, style);
  }
}
