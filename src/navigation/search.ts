// Finds the best candidate in a group, by branch and bound.
import { type Facing, facing, sharedAcross, touches } from './bounds.js';
import { type Direction, isSideways } from './keys.js';
import type { RectTree } from './rect-tree.js';
import { type Member, type Stop, Zone } from './screen-model.js';
import type { Item } from './screen.js';
import { compareMerits, type Merit, type Misfit, type Score, type Strategy } from './strategies.js';

interface Found<Kind extends Item> {
  readonly stop: Stop<Kind>;
  readonly score: Score;
}

const UNBOUNDED: Merit = { rank: -1, distance: 0 };

export class Search<Kind extends Item> {
  constructor(
    private readonly strategy: Strategy,
    readonly origin: Facing,
    private readonly direction: Direction,
    /** What has been searched already. */
    private readonly skipped?: Member<Kind>,
  ) {}

  scoreOf({ edges }: Pick<Member, 'edges'>): Score | Misfit {
    return this.strategy.score(this.origin, facing(edges, this.direction), isSideways(this.direction));
  }

  /** Through the tree, which is built on first use. */
  bestIn(zone: Zone<Kind>): Stop<Kind> | undefined {
    return this.descend(zone.tree, undefined)?.stop;
  }

  /** By scoring every member: quicker for a single question. */
  bestOfAll(zone: Zone<Kind>): Stop<Kind> | undefined {
    return this.descend({ halves: [], entries: zone.members }, undefined)?.stop;
  }

  private descend(
    tree: Pick<RectTree<Member<Kind>>, 'halves' | 'entries'>,
    best: Found<Kind> | undefined,
  ): Found<Kind> | undefined {
    for (const member of tree.entries) if (member !== this.skipped) best = this.consider(member, best);
    if (tree.halves.length === 0) return best;
    const bounds = tree.halves.map((half) => this.boundOf(half));
    const first = bounds[0] && bounds[1] && compareMerits(bounds[1], bounds[0]) < 0 ? 1 : 0;
    for (const index of [first, 1 - first]) {
      const bound = bounds[index];
      if (bound && (!best || compareMerits(bound, best.score) <= 0)) best = this.descend(tree.halves[index], best);
    }
    return best;
  }

  /** Undefined where nothing in the area lies ahead. */
  private boundOf({ edges, innermost }: RectTree<unknown>): Merit | undefined {
    const { origin, direction } = this;
    const area = facing(edges, direction);
    if (touches(origin, area)) return UNBOUNDED;
    if (facing(innermost, direction).rear < origin.front) return undefined;
    const [along, across] = [Math.max(0, area.rear - origin.front), Math.max(0, -sharedAcross(origin, area))];
    return this.strategy.bound(along, across, isSideways(direction));
  }

  private consider(member: Member<Kind>, best: Found<Kind> | undefined): Found<Kind> | undefined {
    if (!(member instanceof Zone)) return better(best, member, this.scoreOf(member));

    const bound = this.boundOf(member.tree);
    if (!bound || (best && compareMerits(bound, best.score) > 0)) return best;
    if (!this.strategy.ranksGroups) return this.descend(member.tree, best);
    const inner = this.descend(member.tree, undefined);
    const own = this.scoreOf(member);
    return inner ? better(best, inner.stop, typeof own === 'string' ? inner.score : own) : best;
  }
}

function better<Kind extends Item>(
  best: Found<Kind> | undefined,
  stop: Stop<Kind>,
  score: Score | Misfit,
): Found<Kind> | undefined {
  if (typeof score === 'string') return best;
  return !best || (compareMerits(score, best.score) || stop.order - best.stop.order) < 0 ? { stop, score } : best;
}
