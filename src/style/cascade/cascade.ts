import type { CustomDeclaration, Declarations, Longhand, ParsedBlock } from '../properties/declarations.js';
import { type Flow, LEFT_TO_RIGHT } from '../properties/logical.js';
import { PHYSICAL_PROPERTIES, type Property } from '../properties/registry.js';

/** Below and above all the layers of author sheets. */
export const USER_AGENT_LAYER = -(2 ** 50);
export const HINT_LAYER = -(2 ** 49);
export const INLINE_LAYER = 2 ** 29;
const ANIMATION_LAYER = INLINE_LAYER + 1;

/** Added to the layers of a shadow tree, which all lie below those of the tree around it. */
export const layerOffsetAt = (treeDepth: number): number => 0 - treeDepth * 2 * INLINE_LAYER;

export interface MatchedBlock {
  readonly block: ParsedBlock;
  readonly layer: number;
  /** Of a `style` attribute. */
  readonly isInline?: boolean;
}

export interface Winner {
  /** Physical, where the longhand's own may be logical. */
  readonly property: Property;
  readonly longhand: Longhand;
}

export interface Winners {
  /** In the order of the property table. */
  readonly list: readonly Winner[];
  readonly hasAuthorBackground: boolean;
  readonly hasAuthorBorder: boolean;
}

interface Level {
  readonly declarations: Declarations;
  readonly layer: number;
}

const NO_CUSTOM: ReadonlyMap<string, CustomDeclaration> = new Map();
const IS_BACKGROUND = PHYSICAL_PROPERTIES.map(({ name }) => /^background-(?!blend|repeat)/.test(name));
const IS_BORDER = PHYSICAL_PROPERTIES.map(({ name }) => /^border-(?!collapse|spacing)/.test(name));
/** For each property, the layer below which a declaration can still win. Reused, as cascades never overlap. */
const ceilings = new Float64Array(PHYSICAL_PROPERTIES.length);
const SETTLED = -Infinity;

/** Where a declaration leaves the search for its property: `revert` and `revert-layer` let it go on lower down. */
function ceilingAfter(keyword: string | null, layer: number): number {
  if (layer === USER_AGENT_LAYER) return SETTLED;
  if (keyword === 'revert') return HINT_LAYER;
  return keyword === 'revert-layer' ? layer : SETTLED;
}

function insertInTableOrder(list: Winner[], winner: Winner): void {
  let at = list.length;
  for (; at > 0 && list[at - 1].property.index > winner.property.index; at--) list[at] = list[at - 1];
  list[at] = winner;
}

/** The declarations that win among some matched blocks: https://www.w3.org/TR/css-cascade-5/#cascade-sort */
export class Cascade {
  readonly custom: ReadonlyMap<string, CustomDeclaration>;
  /** Strongest first. */
  private readonly levels: Level[] = [];
  private readonly leftToRight: Winners;
  private otherFlows: Map<string, Winners> | undefined;

  /** `blocks` are in the order of their normal declarations, weakest first. */
  constructor(private readonly blocks: readonly MatchedBlock[]) {
    const strongestFirst = blocks.toReversed();
    // `!important` turns the order of layers round, but a `style` attribute still beats the author's sheets.
    const importantRank = ({ layer, isInline }: MatchedBlock): number => (isInline ? layer - INLINE_LAYER - 1 : layer);
    const important = strongestFirst.filter(
      ({ block }) => block.important.longhands.length + block.important.custom.length > 0,
    );
    for (const { block, layer } of important.sort((a, b) => importantRank(a) - importantRank(b)))
      this.levels.push({ declarations: block.important, layer });
    for (const { block, layer } of strongestFirst) this.levels.push({ declarations: block.normal, layer });
    this.custom = this.levels.some(({ declarations }) => declarations.custom.length > 0)
      ? this.chooseCustom()
      : NO_CUSTOM;
    this.leftToRight = this.choose(LEFT_TO_RIGHT);
  }

  /** With declarations that beat all others but the important ones, as those of an animation do. */
  overlaidWith(normal: Declarations): Cascade {
    const block = { normal, important: { longhands: [], custom: [] }, problems: [] };
    return new Cascade([...this.blocks, { block, layer: ANIMATION_LAYER }]);
  }

  /** With more of the user agent's declarations, which beat its others. */
  withDefaults(block: ParsedBlock): Cascade {
    return new Cascade(
      this.blocks.toSpliced(this.blocks.findLastIndex(({ layer }) => layer === USER_AGENT_LAYER) + 1, 0, {
        block,
        layer: USER_AGENT_LAYER,
      }),
    );
  }

  winnersIn(flow: Flow = LEFT_TO_RIGHT): Winners {
    if (flow.direction === 'ltr' && flow.writingMode === 'horizontal-tb') return this.leftToRight;
    const key = flow.direction + flow.writingMode;
    let winners = this.otherFlows?.get(key);
    if (!winners) (this.otherFlows ??= new Map()).set(key, (winners = this.choose(flow)));
    return winners;
  }

  private choose(flow: Flow): Winners {
    const list: Winner[] = [];
    let [hasAuthorBackground, hasAuthorBorder] = [false, false];
    ceilings.fill(Infinity);
    for (const { declarations, layer } of this.levels) {
      const { longhands } = declarations;
      for (let i = longhands.length - 1; i >= 0; i--) {
        const longhand = longhands[i];
        const property = longhand.property.toPhysical?.(flow) ?? longhand.property;
        const { index } = property;
        if (layer >= ceilings[index]) continue;
        ceilings[index] = ceilingAfter(longhand.keyword, layer);
        if (ceilings[index] !== SETTLED) continue;
        insertInTableOrder(list, { property, longhand });
        hasAuthorBackground ||= layer !== USER_AGENT_LAYER && IS_BACKGROUND[index];
        hasAuthorBorder ||= layer !== USER_AGENT_LAYER && IS_BORDER[index];
      }
    }
    return { list, hasAuthorBackground, hasAuthorBorder };
  }

  private chooseCustom(): Map<string, CustomDeclaration> {
    const chosen = new Map<string, CustomDeclaration>();
    const reverted = new Map<string, number>();
    for (const { declarations, layer } of this.levels) {
      const { custom } = declarations;
      for (let i = custom.length - 1; i >= 0; i--) {
        const { name, keyword } = custom[i];
        if (chosen.has(name) || layer >= (reverted.get(name) ?? Infinity)) continue;
        if (keyword?.startsWith('revert')) reverted.set(name, ceilingAfter(keyword, layer));
        else chosen.set(name, custom[i]);
      }
    }
    return chosen;
  }
}
