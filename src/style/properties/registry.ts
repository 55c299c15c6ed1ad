import type { ComputedStyle } from '../computed-style.js';
import { either, map, named } from '../grammar/combinators.js';
import { type LonghandField, LONGHANDS, type Row } from './longhands.js';

/** A longhand by its CSS name. A logical one has the fields of a physical twin, and `toPhysical`. */
export interface Property extends Row<unknown> {
  readonly name: string;
  readonly field: LonghandField;
  /** Its place in the table. */
  readonly index: number;
  readonly toPhysical?: (flow: Flow) => Property;
}

export type Flow = Pick<ComputedStyle, 'direction' | 'writingMode'>;

const SPECIAL_NAMES: Partial<Record<LonghandField, string>> = {
  language: '-webkit-locale',
  lineClamp: '-webkit-line-clamp',
};

const toCssName = (camelCase: string): string =>
  camelCase.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`).replace(/^(?=webkit-|ms-)/, '-');

export const PHYSICAL_PROPERTIES: readonly Property[] = (Object.keys(LONGHANDS) as LonghandField[]).map(
  (field, index) => {
    const { grammar, initial, inherited, invalidates, seenByLayout } = LONGHANDS[field];
    return {
      name: SPECIAL_NAMES[field] ?? toCssName(field),
      field,
      index,
      grammar,
      initial,
      inherited,
      invalidates,
      seenByLayout,
      toPhysical: undefined,
    };
  },
);

const byName = new Map(PHYSICAL_PROPERTIES.map((property) => [property.name, property]));
export const PROPERTIES: ReadonlyMap<string, Property> = byName;

export function propertyNamed(name: string): Property {
  const property = byName.get(name);
  if (!property) throw new Error(`No longhand is named ${name}`);
  return property;
}

const OPPOSITE: Record<string, string> = { top: 'bottom', bottom: 'top', left: 'right', right: 'left' };

/** https://www.w3.org/TR/css-writing-modes-4/#logical-to-physical */
function physicalSide(axis: string, edge: string, { writingMode, direction }: Flow): string {
  const isHorizontal = writingMode === 'horizontal-tb';
  const lineLeft = isHorizontal ? 'left' : writingMode === 'sideways-lr' ? 'bottom' : 'top';
  const blockStart = isHorizontal ? 'top' : writingMode.endsWith('rl') ? 'right' : 'left';
  const start = axis === 'block' ? blockStart : direction === 'ltr' ? lineLeft : OPPOSITE[lineLeft];
  return edge === 'start' ? start : OPPOSITE[start];
}

function addLogical(name: string, physicalName: (flow: Flow) => string): void {
  const twin = propertyNamed(physicalName({ direction: 'ltr', writingMode: 'horizontal-tb' }));
  const horizontal: Partial<Record<Flow['direction'], Property>> = { ltr: twin };
  const toPhysical = (flow: Flow): Property =>
    flow.writingMode === 'horizontal-tb'
      ? (horizontal[flow.direction] ??= propertyNamed(physicalName(flow)))
      : propertyNamed(physicalName(flow));
  byName.set(name, { ...twin, name, toPhysical });
}

/** The families that have a longhand for each side, which stands in place of the star. */
export const SIDED = [
  'margin-*',
  'padding-*',
  'scroll-margin-*',
  'scroll-padding-*',
  'border-*-width',
  'border-*-style',
  'border-*-color',
  'inset-*',
];
export const sideName = (pattern: string, side: string): string =>
  pattern === 'inset-*' && side in OPPOSITE ? side : pattern.replace('*', side);

for (const axis of ['block', 'inline']) {
  const isAcross = (flow: Flow): boolean => (axis === 'inline') === (flow.writingMode === 'horizontal-tb');
  for (const prefix of ['', 'min-', 'max-', 'contain-intrinsic-']) {
    addLogical(`${prefix}${axis}-size`, (flow) => prefix + (isAcross(flow) ? 'width' : 'height'));
  }
  addLogical(`overflow-${axis}`, (flow) => (isAcross(flow) ? 'overflow-x' : 'overflow-y'));
  for (const edge of ['start', 'end']) {
    for (const pattern of SIDED) {
      addLogical(sideName(pattern, `${axis}-${edge}`), (flow) => sideName(pattern, physicalSide(axis, edge, flow)));
    }
  }
}

for (const [block, inline] of [
  ['start', 'start'],
  ['start', 'end'],
  ['end', 'start'],
  ['end', 'end'],
]) {
  addLogical(`border-${block}-${inline}-radius`, (flow) => {
    const sides = [physicalSide('block', block, flow), physicalSide('inline', inline, flow)];
    return `border-${(flow.writingMode === 'horizontal-tb' ? sides : sides.reverse()).join('-')}-radius`;
  });
}

// These keywords go by the direction of the containing block, for which the parent stands in.
for (const property of [propertyNamed('float'), propertyNamed('clear')]) {
  const logical = map(named({ 'inline-start': true, 'inline-end': false }), (isStart, { context }) =>
    isStart === (context.inherited().direction === 'ltr') ? 'left' : 'right',
  );
  Object.assign(property, { grammar: either(property.grammar, logical) });
}

const ALIASES: Record<string, string> = {
  'word-wrap': 'overflow-wrap',
  'font-width': 'font-stretch',
  'grid-gap': 'gap',
  'grid-row-gap': 'row-gap',
  'grid-column-gap': 'column-gap',
  '-webkit-margin-start': 'margin-inline-start',
  '-webkit-margin-end': 'margin-inline-end',
  '-webkit-margin-before': 'margin-block-start',
  '-webkit-margin-after': 'margin-block-end',
  '-webkit-padding-start': 'padding-inline-start',
  '-webkit-padding-end': 'padding-inline-end',
};
const ALSO_PREFIXED =
  /^-webkit-(align-|appearance|backface|background-(clip|origin|size)|border-.*radius|border-image$|box-(shadow|sizing|decoration)|clip-path|column|filter|flex|font-feature|hyphenate-char|justify-content|mask(?!-box)|opacity|order|perspective|text-emphasis|transform|writing-mode)/;

/** The standard name of a property that Chromium also knows under another. */
export function canonicalName(name: string): string {
  if (Object.hasOwn(ALIASES, name)) return ALIASES[name];
  return name.startsWith('-') && ALSO_PREFIXED.test(name) ? name.slice('-webkit-'.length) : name;
}
