// https://www.w3.org/TR/pointerevents3/#firing-events-using-the-pointerevent-interface
import { QuoinError } from '../../base/errors.js';
import { getOrMake } from '../../base/maps.js';
import { type DomElement, ElementState, isConnected } from '../../dom/node.js';
import { elementsFromPoint } from '../../layers/index.js';
import type { DocumentView } from '../document-view.js';
import { Element } from '../element.js';

export interface PointerReport {
  readonly type:
    `pointer${'over' | 'enter' | 'move' | 'down' | 'up' | 'out' | 'leave'}` | `${'got' | 'lost'}pointercapture`;
  readonly target: Element;
}

const pointers = new WeakMap<DocumentView, Pointer>();

/** The element and its ancestors, innermost first. */
function pathOf(element: DomElement | undefined): DomElement[] {
  const path: DomElement[] = [];
  for (let node = element ?? null; node; node = node.parentElement) path.push(node);
  return path;
}

/** One mouse. Each call takes CSS pixels of the viewport, and returns the events that a browser would fire, in order. */
export class Pointer {
  private position = { x: 0, y: 0 };
  private hovered: DomElement[] = [];
  private pressed: DomElement[] | undefined;
  private captor: DomElement | undefined;
  private nextCaptor: DomElement | undefined;
  private reports: PointerReport[] = [];

  private constructor(private readonly view: DocumentView) {}

  /** @internal */
  static of(view: DocumentView): Pointer {
    return getOrMake(pointers, view, () => new Pointer(view));
  }

  move(x: number, y: number): PointerReport[] {
    this.arrive(x, y, 'pointermove');
    return this.reports;
  }

  down(x = this.position.x, y = this.position.y): PointerReport[] {
    this.arrive(x, y, 'pointerdown');
    this.pressed = this.moveState(ElementState.active, this.pressed ?? [], this.hovered);
    return this.reports;
  }

  /** It also ends a capture. */
  up(x = this.position.x, y = this.position.y): PointerReport[] {
    this.arrive(x, y, 'pointerup');
    this.moveState(ElementState.active, this.pressed ?? [], []);
    this.pressed = this.nextCaptor = undefined;
    if (this.captor) this.retarget();
    return this.reports;
  }

  /** @internal It takes effect at the next event, and only while the button is down. */
  setCaptor(element: DomElement | undefined): void {
    if (this.pressed) this.nextCaptor = element;
  }

  /** @internal */
  isCapturedBy(element: DomElement): boolean {
    return this.nextCaptor === element;
  }

  private arrive(x: number, y: number, type: PointerReport['type']): void {
    if (!Number.isFinite(x) || !Number.isFinite(y))
      throw new QuoinError('INVALID_ARGUMENT', `A pointer needs two numbers, not ${x} and ${y}`);
    this.position = { x, y };
    this.reports = [];
    this.retarget();
    this.report(type, this.hovered[0]);
  }

  private retarget(): void {
    const { view, position } = this;
    if (this.nextCaptor && !isConnected(this.nextCaptor)) this.nextCaptor = undefined;
    const earlier = this.captor;
    const captor = (this.captor = this.nextCaptor);
    if (earlier !== captor) this.report('lostpointercapture', earlier);
    this.hover(captor ?? elementsFromPoint(view.layers, { x: position.x * view.scale, y: position.y * view.scale })[0]);
    if (earlier !== captor) this.report('gotpointercapture', captor);
  }

  private hover(target: DomElement | undefined): void {
    const [before, after] = [this.hovered, pathOf(target)];
    this.hovered = this.moveState(ElementState.hover, before, after);
    if (before[0] === target) return;
    this.report('pointerout', before[0]);
    for (const left of before) if (!after.includes(left)) this.report('pointerleave', left);
    this.report('pointerover', target);
    for (const entered of after.toReversed()) if (!before.includes(entered)) this.report('pointerenter', entered);
  }

  private moveState(bit: number, from: DomElement[], to: DomElement[]): DomElement[] {
    for (const element of from) if (!to.includes(element)) element.setState(bit, false);
    for (const element of to) element.setState(bit, true);
    return to;
  }

  private report(type: PointerReport['type'], target: DomElement | undefined): void {
    if (target && isConnected(target)) this.reports.push({ type, target: Element.of(target, this.view) });
  }
}
