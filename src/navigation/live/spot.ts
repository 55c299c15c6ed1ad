import type { Edges } from '../../geometry/rect.js';
import { edgesAround, hasArea, inset, moved } from '../bounds.js';
import { NO_SETTINGS, type Settings } from './attributes.js';
import type { Flow, Surface } from './surface.js';

export const AXES = ['x', 'y'] as const;
export type Axis = (typeof AXES)[number];
export const START = { x: 'left', y: 'top' } as const;
export const END = { x: 'right', y: 'bottom' } as const;

/** An element of a live screen. What costs a question to the surface is asked once, and kept until `forget`. */
export class Spot<Node> {
  settings: Settings = NO_SETTINGS;
  /** Whether the arrows may lead to it. */
  isItem = false;
  /** The range of the screen's items that are, or are in, this element. */
  firstItem = 0;
  endItem = 0;
  knownParts: Edges[] | undefined;
  private knownFlow: Flow | undefined;
  private knownWindow: Edges | undefined;
  private knownCarrier: { port: Spot<Node> | undefined; isPinned: boolean } | undefined;

  constructor(
    private readonly surface: Surface<Node>,
    readonly node: Node,
    readonly parent: Spot<Node> | undefined,
    /** Whether it stands for the viewport of the page or of a frame. */
    readonly isRoot: boolean,
  ) {}

  get flow(): Flow {
    return (this.knownFlow ||= this.surface.flowOf(this.node));
  }

  get parts(): Edges[] {
    return (this.knownParts ||= this.isRoot
      ? [this.surface.viewportOf(this.node)]
      : this.surface.partsOf(this.node).filter(hasArea));
  }

  get edges(): Edges {
    return edgesAround(this.parts);
  }

  get clips(): boolean {
    const { x, y } = this.flow.overflow;
    return this.isRoot || x !== 'visible' || y !== 'visible';
  }

  /** What it lets show of its content. */
  get window(): Edges {
    if (this.knownWindow) return this.knownWindow;
    if (this.isRoot) return (this.knownWindow = this.edges);
    const window = inset(this.edges, this.flow.border) as Record<keyof Edges, number>;
    for (const axis of AXES) {
      if (this.flow.overflow[axis] !== 'visible') continue;
      window[START[axis]] = -Infinity;
      window[END[axis]] = Infinity;
    }
    return (this.knownWindow = window);
  }

  /** The nearest element that clips it. */
  get port(): Spot<Node> | undefined {
    return this.carrier.port;
  }

  /** Whether it stays where it is while its port scrolls. */
  get isPinned(): boolean {
    return this.carrier.isPinned;
  }

  /** Itself, or the nearest ancestor, that passes the test. */
  closest(test: (spot: Spot<Node>) => unknown): Spot<Node> | undefined {
    return test(this) ? this : this.parent?.closest(test);
  }

  holds(other: Spot<Node> | undefined): boolean {
    while (other && other !== this) other = other.parent;
    return other === this;
  }

  scrollsWith(port: Spot<Node>): boolean {
    return this.port === port ? !this.isPinned : this.port?.scrollsWith(port) === true;
  }

  moveBy(dx: number, dy: number): void {
    this.knownParts = this.knownParts?.map((part) => moved(part, dx, dy));
    this.knownWindow = undefined;
  }

  forgetPlace(): void {
    this.knownParts = this.knownWindow = undefined;
  }

  forget(): void {
    this.forgetPlace();
    this.knownFlow = this.knownCarrier = undefined;
  }

  /** Clips follow containing blocks. */
  private get carrier(): { port: Spot<Node> | undefined; isPinned: boolean } {
    if (this.knownCarrier) return this.knownCarrier;
    const position = this.isRoot ? 'static' : this.flow.position;
    const contains = ({ isRoot, flow }: Spot<Node>): unknown =>
      isRoot || flow.shift || (position !== 'fixed' && (position !== 'absolute' || flow.position !== 'static'));
    const container = this.parent?.closest(contains);
    return (this.knownCarrier =
      container && !container.clips
        ? container.carrier
        : { port: container, isPinned: position === 'fixed' && container?.isRoot === true });
  }
}
