// Draws, over the app, the best candidates of each arrow with their scores.
import { rectWithin } from '../bounds.js';
import { OVERLAY_TAG } from '../browser/dom-tree.js';
import { DIRECTIONS } from '../keys.js';
import type { LiveTerrain } from '../live/live-terrain.js';
import type { Spot } from '../live/spot.js';

const ARROWS = { up: '↑', down: '↓', left: '←', right: '→' };
const RUNNERS_UP = 3;
/** In milliseconds: changes come in bursts. */
const REDRAW_DELAY = 100;
const COLORS = { winner: '#15803d', candidate: '#1d4ed8', rejected: '#b91c1c' };

interface Mark {
  readonly color: string;
  readonly lines: string[];
}

function marksOf(terrain: LiveTerrain<Element>): Map<Spot<Element>, Mark> {
  const { sight } = terrain;
  const marks = new Map<Spot<Element>, Mark>();
  const mark = (spot: Spot<Element>, color: string, line: string): void => {
    const earlier = marks.get(spot) ?? { color, lines: [] };
    marks.set(spot, { color: color === COLORS.winner ? color : earlier.color, lines: [...earlier.lines, line] });
  };
  for (const direction of DIRECTIONS) {
    const route = terrain.route(direction);
    const scored = terrain.explain(route).filter(({ score }) => score);
    if (route.to && route.cause !== 'geometry') mark(route.to, COLORS.winner, `${ARROWS[direction]} ${route.cause}`);
    for (const { target, score } of scored.slice(0, 1 + RUNNERS_UP)) {
      const color = target === route.to?.node ? COLORS.winner : COLORS.candidate;
      mark(sight.screen.spotOf(target)!, color, `${ARROWS[direction]} ${Math.round(score!.distance)}`);
    }
  }
  for (const item of sight.screen.items) {
    const reason =
      sight.shows(item) && !marks.has(item) && (sight.obstacleTo(item) ?? (sight.coverOf(item) && 'covered'));
    if (reason) mark(item, COLORS.rejected, reason);
  }
  return marks;
}

export class Overlay {
  private element: HTMLElement | undefined;
  private timer: number | undefined;

  constructor(
    private readonly page: Document,
    private readonly terrain: () => LiveTerrain<Element>,
  ) {}

  drawSoon(): void {
    this.timer ??= window.setTimeout(() => this.draw(), REDRAW_DELAY);
  }

  draw(): void {
    const add = (parent: Element, style: string): HTMLElement => {
      const child = parent.appendChild(this.page.createElement('div'));
      child.style.cssText = style;
      return child;
    };
    const element = this.page.createElement(OVERLAY_TAG);
    element.style.cssText =
      'position:fixed;left:0;top:0;z-index:2147483647;pointer-events:none;font:bold 14px sans-serif';
    marksOf(this.terrain()).forEach(({ color, lines }, { edges }) => {
      const { x, y, width, height } = rectWithin(edges);
      const place = `position:absolute;box-sizing:border-box;left:${x}px;top:${y}px;width:${width}px;height:${height}px`;
      const frame = add(element, `${place};border:2px solid ${color}`);
      add(frame, `float:left;padding:0 4px;white-space:pre;color:#fff;background:${color}`).textContent =
        lines.join('\n');
    });
    this.remove();
    this.element = this.page.documentElement.appendChild(element);
  }

  remove(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.element?.remove();
  }
}
