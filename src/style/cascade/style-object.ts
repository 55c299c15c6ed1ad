import type { ComputedStyle, StyleFields, StyleOverrides } from '../computed-style.js';
import type { DerivedField } from '../properties/longhands.js';
import { PHYSICAL_PROPERTIES } from '../properties/registry.js';
import { parseAll, TrialContext } from '../syntax/token-stream.js';
import { tokenize } from '../syntax/tokenizer.js';
import type { Variables } from './variables.js';

/** What the cascade passes from parent to child, and no later stage needs. */
interface PrivateFields {
  variables: Variables | null;
  /** Registered custom properties that do not inherit. */
  ownVariables: Variables | null;
  /** In CSS pixels, before the minimum size: what `em` refers to. */
  specifiedFontSize: number;
  /** The index of the keyword that gave the size, or how the size came about otherwise. */
  fontSizeOrigin: number | 'relative' | 'absolute';
  /** Border and outline widths as declared: a line without a style has no width, yet passes one to `inherit`. */
  lineWidths: Partial<Record<keyof StyleFields, unknown>> | null;
  /** The box that will hold the children is a flex or grid container. */
  blockifiesChildren: boolean;
  inlinifiesChildren: boolean;
}

export type Style = StyleFields & PrivateFields;

const INHERITED_EXTRAS = { effectiveZoom: 1, variables: null, specifiedFontSize: 16, fontSizeOrigin: 3 };
const EXTRAS: Pick<Style, DerivedField | keyof PrivateFields> = {
  ...INHERITED_EXTRAS,
  ownVariables: null,
  lineWidths: null,
  blockifiesChildren: false,
  inlinifiesChildren: false,
  originalDisplayIsInline: true,
  hasAuthorBackground: false,
  hasAuthorBorder: false,
  hasQuirkyMarginTop: false,
  hasQuirkyMarginBottom: false,
  flexWrapBalance: false,
  anchoring: null,
};

const FIELDS = [
  ...PHYSICAL_PROPERTIES.map(({ field, inherited }) => ({ field, inherited })),
  ...Object.keys(EXTRAS).map((field) => ({ field, inherited: field in INHERITED_EXTRAS })),
];

/**
 * Takes the inherited fields from one style and the rest from another. It is compiled from the property table because
 * V8 keeps an object of 250 fields fast only if a constructor names each: filled by a loop, it becomes a dictionary.
 */
const StyleObject = new Function(
  'inherited',
  'rest',
  FIELDS.map(({ field, inherited }) => `this.${field} = ${inherited ? 'inherited' : 'rest'}.${field};`).join('\n'),
) as unknown as new (inherited: object, rest: object) => Style;

const filledWith = (value: unknown): object => Object.fromEntries(FIELDS.map(({ field }) => [field, value]));

/**
 * Once V8 has seen each field change from an object to a number, it never revises the hidden class, which would throw
 * away all compiled code that reads a style. It remembers that only while such an object lives, as an initial style does.
 */
function seasonedStyle(fields: object): Style {
  const nulls = filledWith(null);
  return Object.assign(new StyleObject(nulls, nulls), filledWith(0), fields);
}

export function setField(style: Style, field: keyof Style, value: unknown): void {
  (style as Record<keyof Style, unknown>)[field] = value;
}

/** A page can use any number of zooms, so only the latest are remembered. */
const REMEMBERED_ZOOMS = 32;
const initialsByZoom = new Map<number, Style>();

/** Before any adjustment: borders are still `medium` wide. */
export function initialValues(zoom: number): Readonly<Style> {
  let style = initialsByZoom.get(zoom);
  if (style) return style;
  const context = new TrialContext(zoom);
  const values = PHYSICAL_PROPERTIES.map(({ field, grammar, initial }) => [
    field,
    parseAll(tokenize(initial), grammar, context),
  ]);
  const fields = Object.fromEntries([...values, ...Object.entries(EXTRAS), ['effectiveZoom', zoom]]);
  if (initialsByZoom.size >= REMEMBERED_ZOOMS) initialsByZoom.clear();
  initialsByZoom.set(zoom, (style = seasonedStyle(fields)));
  return style;
}

export const inheritFrom = (parent: ComputedStyle): Style =>
  new StyleObject(parent, initialValues(parent.effectiveZoom));

export function dropUnstyledLines(style: Style): void {
  if (style.borderTopStyle === 'none' || style.borderTopStyle === 'hidden') style.borderTopWidth = 0;
  if (style.borderRightStyle === 'none' || style.borderRightStyle === 'hidden') style.borderRightWidth = 0;
  if (style.borderBottomStyle === 'none' || style.borderBottomStyle === 'hidden') style.borderBottomWidth = 0;
  if (style.borderLeftStyle === 'none' || style.borderLeftStyle === 'hidden') style.borderLeftWidth = 0;
  if (style.outlineStyle === 'none') style.outlineWidth = 0;
}

type Variant = (style: ComputedStyle, overrides?: StyleOverrides) => ComputedStyle;
const NO_OVERRIDES: StyleOverrides = {};

function cachedVariant(create: (style: ComputedStyle, overrides: StyleOverrides) => ComputedStyle): Variant {
  const cache = new WeakMap<StyleOverrides, WeakMap<ComputedStyle, ComputedStyle>>();
  return (style, overrides = NO_OVERRIDES) => {
    let variants = cache.get(overrides);
    if (!variants) cache.set(overrides, (variants = new WeakMap()));
    let variant = variants.get(style);
    if (!variant) variants.set(style, (variant = create(style, overrides)));
    return variant;
  };
}

/** The style of an anonymous box. Cached by the identity of `overrides`, so pass constants. */
export const anonymousStyle = cachedVariant((parent, overrides) => {
  const style = inheritFrom(parent);
  dropUnstyledLines(style);
  return Object.assign(style, overrides);
});

/** A copy with some fields changed. Cached by the identity of `overrides`, so pass constants. */
export const withOverrides = cachedVariant((style, overrides) =>
  Object.assign(new StyleObject(style, style), overrides),
);

export const initialStyle = (scale: number): ComputedStyle => anonymousStyle(initialValues(scale));
