// Where an arrow key leads on a page, by Chromium's rules.
import { transformRect } from '../../geometry/matrix.js';
import { intersection, intersects, type Rect } from '../../geometry/rect.js';
import { edgesOf, type Facing, facing, lineBehind } from '../../navigation/bounds.js';
import { byMerit, type Candidate, candidateOf, type Rejection } from '../../navigation/candidates.js';
import { type Direction, isSideways } from '../../navigation/keys.js';
import { compareMerits, type Score, type Strategy } from '../../navigation/strategies.js';
import type { DocumentView } from '../document-view.js';
import { Element } from '../element.js';
import { obstacleTo } from '../focus/focusable.js';
import { partsOf, rectOf, toTop, viewportOf, visiblePartsOf, withinLines } from '../focus/placement.js';
import { canScroll, holds, type Scroller, scrollersAround } from '../focus/scrollers.js';
import { frameAround, parentOf, type ViewNode } from '../focus/view-node.js';
import { isCovered } from './covering.js';
import { deepKeyTargetsOf } from './key-targets.js';

export class SpatialSearch {
  /** What takes focus. Without it, `scroller` takes a step, if there is one. */
  readonly found: Element | undefined;
  readonly scroller: Scroller | undefined;
  private readonly origin: Facing;
  private readonly candidates: Candidate<Element>[];

  constructor(
    private readonly page: DocumentView,
    private readonly from: Element | undefined,
    private readonly direction: Direction,
    private readonly strategy: Strategy,
  ) {
    const scrollers = from ? scrollersAround(from, direction) : [{ view: page, node: undefined }];
    this.origin = this.findOrigin();
    this.candidates = deepKeyTargetsOf(page)
      .filter((element) => element !== from)
      .map((element) => candidateOf(element, this.judge(element)))
      .sort((a, b) => this.compareFrames(a, b) || byMerit(a, b));
    for (const scroller of scrollers) {
      this.found = this.candidates.find(
        ({ target, score }) => score && holds(scroller, target) && !isCovered(target),
      )?.target;
      if (!this.found && !canScroll(scroller, direction)) continue;
      this.scroller = scroller;
      break;
    }
  }

  /** All the candidates, with the verdicts that the search itself did not need. */
  explain(): Candidate<Element>[] {
    const verdictOn = ({ target, score, rejected }: Candidate<Element>): Score | Rejection => {
      if (!score) return rejected!;
      if (this.scroller && !holds(this.scroller, target)) return 'outside-scroller';
      return isCovered(target) ? 'covered' : score;
    };
    const all = this.candidates.map((candidate) => candidateOf(candidate.target, verdictOn(candidate)));
    return [...all.filter(({ score }) => score), ...all.filter(({ score }) => !score)];
  }

  private face(rect: Rect): Facing {
    return facing(edgesOf(rect), this.direction);
  }

  private judge(element: ViewNode): Score | Rejection {
    const obstacle = obstacleTo(element);
    if (obstacle) return obstacle;
    if (visiblePartsOf(element).length === 0) return 'offscreen';
    if (!this.strategy.entersScrollers && this.isBehindScroller(element)) return 'within-scroller';
    return this.strategy.score(
      this.origin,
      this.face(withinLines(element, rectOf(element))),
      isSideways(this.direction),
    );
  }

  /** Whether it is in a scroller that scrolls along the move, and that focus is outside of. */
  private isBehindScroller(element: ViewNode): boolean {
    const parent = parentOf(element);
    const scrollers = parent ? scrollersAround(parent, this.direction) : [];
    return this.from !== undefined && scrollers.some((scroller) => scroller.node && !holds(scroller, this.from));
  }

  /** Where the strategy says so, a frame that focus would enter competes by its own rect. */
  private compareFrames(a: Candidate<Element>, b: Candidate<Element>): number {
    if (!this.strategy.ranksGroups || !a.score || !b.score) return 0;
    const scoreOf = ({ target, score }: Candidate<Element>): Score => {
      for (let at: ViewNode = target, frame = frameAround(at); frame; at = frame, frame = frameAround(at)) {
        const own = holds({ view: at.view, node: undefined }, this.from) ? undefined : this.judge(frame);
        if (typeof own === 'object') score = own;
      }
      return score!;
    };
    return compareMerits(scoreOf(a), scoreOf(b));
  }

  private findOrigin(): Facing {
    const { from } = this;
    return from && visiblePartsOf(from).length > 0 ? this.visibleOrigin(from) : this.rearOfNearestScroller();
  }

  /** What shows of the focused element. Of a wrapped link, one line. */
  private visibleOrigin(from: Element): Facing {
    const { direction } = this;
    const visible = intersection(rectOf(from), viewportOf(this.page));
    const parts = partsOf(from);
    const lines = parts.filter((part) => intersects(part, visible));
    const isInline = from.view.fragmentsOf(from.node)[0].fragment.box.kind === 'inline';
    const isRtl = from.view.styleOf(from.node)!.direction === 'rtl';
    const line = direction === 'down' || direction === (isRtl ? 'right' : 'left') ? lines[0] : lines.at(-1);
    return this.face(withinLines(from, line && isInline && parts.length > 1 ? line : visible, 1));
  }

  /** Of those that show. */
  private rearOfNearestScroller(): Facing {
    const viewport = viewportOf(this.page);
    const areas = (this.from ? scrollersAround(this.from) : []).flatMap(({ view, node }) => {
      if (!node) return transformRect(toTop(view), viewportOf(view));
      const element = Element.of(node, view);
      return visiblePartsOf(element).length > 0 ? rectOf(element) : [];
    });
    const nearest = areas.find((rect) => intersects(rect, viewport)) ?? viewport;
    return lineBehind(this.face(intersection(nearest, viewport)));
  }
}
