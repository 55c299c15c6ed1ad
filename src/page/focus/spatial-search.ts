// Where an arrow key leads on a page, by Chromium's rules.
import { transformRect } from '../../geometry/matrix.js';
import { intersection, intersects, type Rect } from '../../geometry/rect.js';
import { edgesOf, type Facing, facing } from '../../navigation/bounds.js';
import { byMerit, type Candidate, candidateOf, type Rejection } from '../../navigation/candidates.js';
import { type Direction, isSideways } from '../../navigation/keys.js';
import { compareMerits, type Score, type Strategy, strategyNamed } from '../../navigation/strategies.js';
import type { DocumentView } from '../document-view.js';
import { Element } from '../element.js';
import { isCovered } from './covering.js';
import { deepKeyTargetsOf, frameAround, obstacleTo } from './focusable.js';
import { partsOf, rectOf, toTop, viewportOf, visiblePartsOf, withinLines } from './placement.js';
import { canScroll, holds, type Scroller, scrollersAround } from './scrollers.js';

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
      return this.scroller && !holds(this.scroller, target)
        ? 'outside-scroller'
        : isCovered(target)
          ? 'covered'
          : score;
    };
    const all = this.candidates.map((candidate) => candidateOf(candidate.target, verdictOn(candidate)));
    return [...all.filter(({ score }) => score), ...all.filter(({ score }) => !score)];
  }

  private face(rect: Rect): Facing {
    return facing(edgesOf(rect), this.direction);
  }

  private judge(element: Element): Score | Rejection {
    const obstacle = obstacleTo(element);
    if (obstacle) return obstacle;
    if (visiblePartsOf(element).length === 0) return 'offscreen';
    if (this.strategy === strategyNamed('chromium') && this.isBehindScroller(element)) return 'within-scroller';
    return this.strategy.score(
      this.origin,
      this.face(withinLines(element, rectOf(element))),
      isSideways(this.direction),
    );
  }

  /** Chromium does not look into a scroller from outside along the axis that it scrolls on. */
  private isBehindScroller({ parentElement }: Element): boolean {
    const scrollers = parentElement ? scrollersAround(parentElement, this.direction) : [];
    return this.from !== undefined && scrollers.some((scroller) => scroller.node && !holds(scroller, this.from));
  }

  /** Where the strategy says so, a frame that focus would enter competes by its own rect. */
  private compareFrames(a: Candidate<Element>, b: Candidate<Element>): number {
    if (!this.strategy.ranksGroups || !a.score || !b.score) return 0;
    const scoreOf = ({ target, score }: Candidate<Element>): Score => {
      for (let at = target, frame = frameAround(at); frame; at = frame, frame = frameAround(at)) {
        const own = holds({ view: at.view, node: undefined }, this.from) ? undefined : this.judge(frame);
        if (typeof own === 'object') score = own;
      }
      return score!;
    };
    return compareMerits(scoreOf(a), scoreOf(b));
  }

  /** What shows of the focused element, or else the rear edge of the nearest scroller that shows. */
  private findOrigin(): Facing {
    const { from, direction } = this;
    const viewport = viewportOf(this.page);
    if (from && visiblePartsOf(from).length > 0) {
      const visible = intersection(rectOf(from), viewport);
      const lines = partsOf(from).filter((part) => intersects(part, visible));
      const isRtl = from.view.styleOf(from.node)!.direction === 'rtl';
      const line = direction === 'down' || direction === (isRtl ? 'right' : 'left') ? lines[0] : lines.at(-1);
      return this.face(withinLines(from, line && partsOf(from).length > 1 ? line : visible, 1));
    }
    const areas = (from ? scrollersAround(from) : []).flatMap(({ view, node }) => {
      if (!node) return transformRect(toTop(view), viewportOf(view));
      const element = Element.of(node, view);
      return visiblePartsOf(element).length > 0 ? rectOf(element) : [];
    });
    const area = this.face(intersection(areas.find((rect) => intersects(rect, viewport)) ?? viewport, viewport));
    return { ...area, rear: area.rear - 1, front: area.rear - 1 };
  }
}
