import { hyphenate } from '../../base/hyphenate.js';
import { type Flow, LEFT_TO_RIGHT, logicalLonghands } from './logical.js';
import { type LonghandField, LONGHANDS, type Row } from './longhands.js';

/** A longhand by its CSS name. A logical one has the fields of a physical twin, and `toPhysical`. */
export interface Property extends Row<unknown> {
  readonly name: string;
  readonly field: LonghandField;
  /** Its place in the table. */
  readonly index: number;
  readonly toPhysical?: (flow: Flow) => Property;
}

const SPECIAL_NAMES: Partial<Record<LonghandField, string>> = {
  blockEllipsis: '-quoin-block-ellipsis',
  language: '-webkit-locale',
  lineClamp: '-webkit-line-clamp',
};

const toCssName = (camelCase: string): string => hyphenate(camelCase).replace(/^(?=webkit-|ms-)/, '-');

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

for (const [name, physicalName] of logicalLonghands()) {
  const twin = propertyNamed(physicalName(LEFT_TO_RIGHT));
  const horizontal: Partial<Record<Flow['direction'], Property>> = { ltr: twin };
  const toPhysical = (flow: Flow): Property =>
    flow.writingMode === 'horizontal-tb'
      ? (horizontal[flow.direction] ??= propertyNamed(physicalName(flow)))
      : propertyNamed(physicalName(flow));
  byName.set(name, { ...twin, name, toPhysical });
}
