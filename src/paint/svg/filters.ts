// https://www.w3.org/TR/filter-effects-1/#FilterElement
import { checkpoint } from '../../base/checkpoint.js';
import { type DomElement, SVG_NAMESPACE } from '../../dom/node.js';
import { hrefOf } from '../../dom/svg-attributes.js';
import { mapRectOnto, translation } from '../../geometry/matrix.js';
import { EMPTY_RECT, intersection, isEmpty, type Rect, union } from '../../geometry/rect.js';
import { pictureOf } from '../../svg/layout.js';
import type { Styled } from '../../svg/nodes.js';
import { regionOf, resourceAt } from '../../svg/resources.js';
import { type DisplayItem, type DisplayList, type Filter, group } from '../display-list.js';
import { filtersOf } from '../effects/filters.js';
import { type Operation, type Primitive, SOURCE_GRAPHIC } from '../filter-graph.js';
import type { PaintedElement, SvgContext } from './context.js';
import { paintPicture } from './images.js';
import { operationOf, PASS_THROUGH } from './primitives.js';

const KEEP_ALPHA: Operation = { kind: 'color-matrix', values: [...Array<number>(18).fill(0), 1, 0] };
const WITHOUT_INPUT = new Set(['feFlood', 'feImage', 'feTurbulence']);
const WITH_TWO_INPUTS = new Set(['feBlend', 'feComposite', 'feDisplacementMap']);
const SIDES = ['x', 'y', 'width', 'height'] as const;

function inputNamesOf(element: DomElement): (string | null)[] {
  const { localName, elementChildren } = element;
  if (localName === 'feMerge')
    return elementChildren.filter((child) => child.localName === 'feMergeNode').map((node) => node.getAttribute('in'));
  if (WITHOUT_INPUT.has(localName)) return [];
  return (WITH_TWO_INPUTS.has(localName) ? ['in', 'in2'] : ['in']).map((name) => element.getAttribute(name));
}

function takesCurrentColor({ kind }: Operation, { style }: Styled): boolean {
  if (kind === 'lighting') return style.lightingColor === 'currentcolor';
  return (kind === 'flood' || kind === 'drop-shadow') && style.floodColor === 'currentcolor';
}

/** Reads the children of one `<filter>`, for one element. */
class GraphBuilder {
  readonly primitives: Primitive[] = [];
  private readonly results = new Map<string, number>();
  private sourceAlpha: number | undefined;
  /** https://www.w3.org/TR/filter-effects-1/#tainted-filter-primitives */
  private readonly tainted = new Set<number>();
  private previous = SOURCE_GRAPHIC;
  /** Given where the primitives' lengths are shares of it. */
  private readonly unitBox: Rect | undefined;

  constructor(
    private readonly context: SvgContext,
    private readonly filter: Styled,
    private readonly target: PaintedElement,
    private readonly region: Rect,
  ) {
    this.unitBox = filter.element.getAttribute('primitiveUnits') === 'objectBoundingBox' ? target.box : undefined;
  }

  add(element: DomElement): void {
    checkpoint();
    const { space, style } = this.filter;
    const at = { element, style: space.scope.styleUnder(element, style), space };
    const own = element.localName === 'feImage' ? 'image' : operationOf(at, this.unitBox);
    if (!own) return;
    const inputs = inputNamesOf(element).map((name) => this.inputNamed(name ?? ''));
    const subregion = this.subregionOf(at, inputs);
    let operation: Operation = own === 'image' ? { kind: own, items: this.imageOf(at, subregion) } : own;
    if (operation.kind === 'displace' && this.tainted.has(inputs[1])) operation = PASS_THROUGH;
    if (takesCurrentColor(operation, at) || inputs.some((input) => this.tainted.has(input)))
      this.tainted.add(this.primitives.length);
    const isLinear = at.style.colorInterpolationFilters === 'linearrgb';
    this.previous =
      this.primitives.push({ operation, inputs, region: intersection(subregion, this.region), isLinear }) - 1;
    const name = element.getAttribute('result');
    if (name) this.results.set(name, this.previous);
  }

  /** A name that nothing has stands for the result before. In Chromium, so do `FillPaint` and its kin. */
  private inputNamed(name: string): number {
    if (name === 'SourceGraphic') return SOURCE_GRAPHIC;
    if (name !== 'SourceAlpha') return this.results.get(name) ?? this.previous;
    const alpha = { operation: KEEP_ALPHA, inputs: [SOURCE_GRAPHIC], region: this.region, isLinear: false };
    return (this.sourceAlpha ??= this.primitives.push(alpha) - 1);
  }

  /** https://www.w3.org/TR/filter-effects-1/#FilterPrimitiveSubRegion */
  private subregionOf(at: Styled, inputs: readonly number[]): Rect {
    const regions = inputs.map((input) => this.primitives[input]?.region ?? this.region);
    const fillsRegion = inputs.length === 0 || at.element.localName === 'feTile';
    const subregion = { ...(fillsRegion ? this.region : regions.reduce(union, EMPTY_RECT)) };
    const given = regionOf([at], this.unitBox, '0', '100%');
    for (const side of SIDES) if (at.element.hasAttribute(side)) subregion[side] = given[side];
    return subregion;
  }

  private imageOf(at: Styled, subregion: Rect): DisplayList {
    const { context, target } = this;
    const href = hrefOf(at.element);
    const found = href?.startsWith('#') ? at.space.scope.resolve(href) : undefined;
    if (!found) {
      const picture = pictureOf(at);
      return picture ? paintPicture(context, at, picture, subregion) : [];
    }
    const { element, scope } = found;
    const source = { element, style: scope.styleOf(element), space: at.space };
    // As in Chromium, an element whose lengths are relative takes the subregion as its viewport.
    const isRelative = SIDES.some((side) => element.getAttribute(side)?.endsWith('%'));
    const matrix = isRelative
      ? mapRectOnto({ ...at.space.viewport, x: 0, y: 0 }, subregion)
      : translation(subregion.x, subregion.y);
    const paint = (): DisplayList => {
      const node = context.layout.nodeOf(source);
      return node ? context.paintUnder(matrix, [node], { toRoot: target.state.toRoot }) : [];
    };
    return context.enter(source, paint) ?? [];
  }
}

function filterWith(context: SvgContext, filter: Styled, target: PaintedElement, items: DisplayItem[]): DisplayItem[] {
  const { element, space } = filter;
  const box = element.getAttribute('filterUnits') === 'userSpaceOnUse' ? undefined : target.box;
  const region = regionOf([filter], box, '-10%', '120%');
  if (isEmpty(region)) return [];
  const builder = new GraphBuilder(context, filter, target, region);
  for (const child of element.elementChildren) if (child.namespace === SVG_NAMESPACE) builder.add(child);
  const { primitives } = builder;
  context.countElements(primitives.length);
  return primitives.length > 0
    ? [{ kind: 'filter', bounds: region, primitives, limits: space.scope.scene.limits, items }]
    : [];
}

/** A reference to nothing filters nothing. */
export function applyFilterElement(
  context: SvgContext,
  url: string,
  target: PaintedElement,
  items: DisplayItem[],
): DisplayItem[] {
  const filter = resourceAt(url, target.at.space, 'filter');
  return (filter && context.enter(filter, () => filterWith(context, filter, target, items))) ?? items;
}

function inUserUnits(filter: Filter, zoom: number): Filter {
  if (filter.kind === 'color-matrix') return filter;
  const sigma = filter.sigma / zoom;
  return filter.kind === 'blur'
    ? { ...filter, sigma }
    : { ...filter, sigma, offset: { x: filter.offset.x / zoom, y: filter.offset.y / zoom } };
}

/** In Chromium, a colour function that follows a `<filter>` works in the colour space that the latter ended in. */
function afterGraph([item, other]: DisplayList, operation: Filter): DisplayItem | undefined {
  if (item?.kind !== 'filter' || other || operation.kind !== 'color-matrix') return undefined;
  const last = item.primitives.length - 1;
  return { ...item, primitives: [...item.primitives, { ...item.primitives[last], operation, inputs: [last] }] };
}

export function applyFilters(context: SvgContext, target: PaintedElement, content: DisplayItem[]): DisplayItem[] {
  const { style, space } = target.at;
  let items = content;
  for (const step of style.filter) {
    if (step.type === 'url') items = applyFilterElement(context, step.url, target, items);
    const filters = filtersOf(space.scope.scene, style, [step]).map((filter) =>
      inUserUnits(filter, style.effectiveZoom),
    );
    if (filters.length > 0)
      items = [(items !== content ? afterGraph(items, filters[0]) : undefined) ?? group({ filters }, items)];
  }
  return items;
}
