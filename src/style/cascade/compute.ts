import type { Limits } from '../../base/limits.js';
import { type DomElement, HTML_NAMESPACE } from '../../dom/node.js';
import { flatParentOf } from '../../dom/shadow-trees.js';
import type { FontUnits, MediaEnvironment, StyleEnvironment } from '../environment.js';
import { anchorQuery } from '../grammar/anchor.js';
import { expand, type Longhand, type PendingValue } from '../properties/declarations.js';
import { PHYSICAL_PROPERTIES, type Property, propertyNamed } from '../properties/registry.js';
import { mediaTest } from '../sheets/media.js';
import type { RegisteredProperty } from '../sheets/registered-property.js';
import { serialize } from '../syntax/serialize.js';
import { type InheritedValues, parseAll, viewportUnit } from '../syntax/token-stream.js';
import type { Token } from '../syntax/token.js';
import type { AnchorQuery, AnchorResolver } from '../values.js';
import { adjustStyle, keepInFlow } from './adjust.js';
import type { Cascade, Winner } from './cascade.js';
import { settleFontSize, specifyFontSize } from './font-size.js';
import { inheritFrom, initialValues, setField, type Style } from './style-object.js';
import { Substituter, type SubstitutionContext } from './variables.js';

/** What computing a style needs to know of its page. */
export interface PageContext {
  readonly environment: StyleEnvironment;
  readonly media: MediaEnvironment;
  readonly registered: ReadonlyMap<string, RegisteredProperty>;
  /** Undefined while the root itself is being styled. */
  rootStyle: Readonly<Style> | undefined;
  usesViewportUnits: boolean;
  /** One container unit, from `element` outwards. */
  containerUnit(unit: string, element: DomElement | null): number;
}

const indexOf = (name: string): number => propertyNamed(name).index;
const [ZOOM, COLOR_SCHEME, FONT_SIZE, LINE_HEIGHT] = ['zoom', 'color-scheme', 'font-size', 'line-height'].map(indexOf);
const IS_LINE_WIDTH = PHYSICAL_PROPERTIES.map(({ name }) => /^(?:border-(?!image)\w+|outline)-width$/.test(name));
/** A cached sheet outlives its pages, so what its values have expanded to must not pile up. */
const REMEMBERED_EXPANSIONS = 64;
/** Zooms multiply down the tree, and must reach neither zero nor infinity. */
const [LEAST_ZOOM, MOST_ZOOM] = [1e-6, 1e6];

/** Turns one element's winning declarations into its computed style. */
export class StyleBuilder implements SubstitutionContext {
  baseUrl = '';
  quirky = false;
  /** False once the style has read an attribute or a container's size. */
  isShareable = true;
  /** The declarations that have anchor functions in them. */
  anchorSource = '';
  private usesAnchors = false;
  readonly limits: Limits;
  readonly registered: PageContext['registered'];
  private readonly isPseudo: boolean;
  private readonly style: Style;
  /** The index of the property being computed. */
  private current = 0;
  private substituterCache: Substituter | undefined;
  /** The longhands of one shorthand come in a row, and share one substitution. */
  private last: { readonly pending: PendingValue; readonly longhands: readonly Longhand[] | undefined } | undefined;

  constructor(
    private readonly page: PageContext,
    private readonly cascade: Cascade,
    private readonly parent: Readonly<Style>,
    private readonly element: DomElement,
    target: 'element' | 'pseudo-element',
    private readonly resolveAnchor?: AnchorResolver,
  ) {
    this.isPseudo = target === 'pseudo-element';
    this.style = inheritFrom(parent);
    this.limits = page.environment.limits;
    this.registered = page.registered;
  }

  get zoom(): number {
    return this.style.effectiveZoom;
  }

  build(): Style {
    const { style, parent, cascade } = this;
    // Direction and writing mode decide what logical properties stand for; they come first in every list.
    let next = this.applyThrough(cascade.winnersIn().list, 0, ZOOM);
    if (style.zoom !== 1) this.applyZoom();
    const { list, hasAuthorBackground, hasAuthorBorder } = cascade.winnersIn(style);
    next = this.applyThrough(list, next, FONT_SIZE);
    // The root's colour follows its scheme, which is known by now.
    if (!this.page.rootStyle && !this.isPseudo) this.applyInitial(propertyNamed('color'));
    settleFontSize(style, parent, this.element);
    this.applyThrough(list, next, Infinity);
    this.current = Infinity;
    if (cascade.custom.size > 0) Object.assign(style, this.substituter.finish());
    style.hasAuthorBackground = hasAuthorBackground;
    style.hasAuthorBorder = hasAuthorBorder;
    // Only pages have a place for footnotes and running elements.
    if (!this.page.media.paper) keepInFlow(style);
    adjustStyle(style, parent, this.isPseudo ? null : this.element);
    return style;
  }

  relativeUnit(unit: string): number {
    const { page, style } = this;
    // A font's own properties refer to the parent's font.
    const local = this.current <= (unit.endsWith('lh') ? LINE_HEIGHT : FONT_SIZE) ? this.parent : style;
    if (unit === 'em' || unit === '__qem') return local.specifiedFontSize * style.effectiveZoom;
    if (unit === 'rem') return (page.rootStyle ?? local).specifiedFontSize * style.effectiveZoom;
    if (unit.startsWith('cq')) {
      this.isShareable = false;
      return page.containerUnit(unit, this.isPseudo ? this.element : flatParentOf(this.element));
    }
    const ofViewport = viewportUnit(unit, page.media.pageArea ?? page.media.viewport);
    page.usesViewportUnits ||= ofViewport !== undefined;
    if (ofViewport !== undefined) return ofViewport * style.effectiveZoom;
    const font = unit.startsWith('r') ? (page.rootStyle ?? local) : local;
    return (fontUnit(unit.replace(/^r/, ''), font, page.environment) * style.effectiveZoom) / font.effectiveZoom;
  }

  isDark(): boolean {
    return (this.current === COLOR_SCHEME ? this.page.media : this.style).colorScheme === 'dark';
  }

  inherited(): InheritedValues {
    return this.parent;
  }

  anchor(kind: AnchorQuery['kind'], tokens: readonly Token[]): number | null | undefined {
    const query = parseAll(tokens, anchorQuery(kind), this);
    this.usesAnchors = true;
    return query && (this.resolveAnchor?.(query, PHYSICAL_PROPERTIES[this.current]?.field) ?? null);
  }

  siblingPlace(): readonly [number, number] {
    this.isShareable = false;
    const count = this.element.parent?.elementChildren.length ?? 1;
    return [this.element.elementIndex + 1, count];
  }

  attribute(name: string): string | null {
    this.isShareable = false;
    return this.element.getAttribute(this.element.namespace === HTML_NAMESPACE ? name.toLowerCase() : name);
  }

  matchesMedia(queries: readonly Token[]): boolean {
    this.page.usesViewportUnits = true;
    return mediaTest(this.page.media)(queries);
  }

  private get substituter(): Substituter {
    return (this.substituterCache ??= new Substituter(this.cascade.custom, this.parent, this));
  }

  private applyZoom(): void {
    const { style } = this;
    const { zoom } = style;
    style.effectiveZoom = Math.min(Math.max(style.effectiveZoom * zoom, LEAST_ZOOM), MOST_ZOOM);
    if (typeof style.lineHeight === 'number') style.lineHeight *= zoom;
    style.letterSpacing *= zoom;
    style.wordSpacing *= zoom;
    const medium = initialValues(style.effectiveZoom).borderTopWidth;
    style.borderTopWidth =
      style.borderRightWidth =
      style.borderBottomWidth =
      style.borderLeftWidth =
      style.outlineWidth =
        medium;
    style.columnRuleWidth = style.rowRuleWidth = initialValues(style.effectiveZoom).columnRuleWidth;
  }

  /** Applies winners from `start` on, up to the property at `lastIndex` in the table. Returns where it stopped. */
  private applyThrough(winners: readonly Winner[], start: number, lastIndex: number): number {
    let at = start;
    for (; at < winners.length && winners[at].property.index <= lastIndex; at++) this.apply(winners[at]);
    return at;
  }

  private apply({ property, longhand: declared }: Winner): void {
    const { style } = this;
    const { field } = property;
    this.current = property.index;
    const longhand = declared.pending ? this.substitute(declared, declared.pending) : declared;
    // What is invalid after substitution is unset, as the style already is.
    if (!longhand) return;
    if (longhand.keyword) {
      if (longhand.keyword === 'inherit' && !property.inherited) this.set(property, this.parentValue(property));
      else if (longhand.keyword === 'initial' && property.inherited) this.applyInitial(property);
      return;
    }
    const value = this.valueOf(longhand);
    if (this.usesAnchors) this.anchorSource += `${field}:${serialize(longhand.tokens)};`;
    this.usesAnchors = false;
    if (value === undefined) return;
    const [token] = longhand.tokens;
    if (property.index === FONT_SIZE) return specifyFontSize(style, this.parent, value as number, token);
    this.set(property, value);
    if (field === 'marginTop') style.hasQuirkyMarginTop = token.name === '__qem';
    else if (field === 'marginBottom') style.hasQuirkyMarginBottom = token.name === '__qem';
    else if (field === 'flexWrap') style.flexWrapBalance = longhand.tokens.some(({ name }) => name === 'balance');
  }

  private set({ field, index }: Property, value: unknown): void {
    setField(this.style, field, value);
    if (IS_LINE_WIDTH[index]) (this.style.lineWidths ??= {})[field] = value;
  }

  private parentValue({ field, index }: Property): unknown {
    return IS_LINE_WIDTH[index]
      ? (this.parent.lineWidths?.[field] ?? initialValues(this.zoom)[field])
      : this.parent[field];
  }

  private applyInitial({ field }: Property): void {
    const { style } = this;
    const initial = initialValues(style.effectiveZoom);
    if (field === 'fontSize') style.fontSizeOrigin = initial.fontSizeOrigin;
    else if (field === 'color' && style.colorScheme === 'dark') style.color = { r: 255, g: 255, b: 255, a: 1 };
    else setField(style, field, initial[field]);
  }

  private valueOf(longhand: Longhand): unknown {
    const isConstant = longhand.constant !== undefined;
    if (isConstant && (longhand.constantZoom === this.zoom || Number.isNaN(longhand.constantZoom)))
      return longhand.constant;
    this.baseUrl = longhand.source.baseUrl;
    this.quirky = longhand.quirky;
    const value = parseAll(longhand.tokens, longhand.property.grammar, this);
    this.quirky = false;
    if (isConstant) [longhand.constant, longhand.constantZoom] = [value, this.zoom];
    return value;
  }

  private substitute({ property, source }: Longhand, pending: PendingValue): Longhand | undefined {
    if (this.last?.pending !== pending) {
      const { expansions } = pending;
      const text = this.substituter.substitute(pending.template);
      if (text !== null && !expansions.has(text)) {
        if (expansions.size >= REMEMBERED_EXPANSIONS) expansions.clear();
        expansions.set(text, expand(pending.name, text, source));
      }
      this.last = { pending, longhands: text === null ? undefined : expansions.get(text) };
    }
    return this.last.longhands?.find((longhand) => longhand.property === property);
  }
}

function fontUnit(unit: string, style: Readonly<Style>, environment: StyleEnvironment): number {
  if (unit !== 'lh') return environment.fontUnits(style)[unit as keyof FontUnits];
  const { lineHeight } = style;
  if (lineHeight === 'normal') return environment.fontUnits(style).normalLineHeight;
  return typeof lineHeight === 'number' ? lineHeight : lineHeight.multiple * style.fontSize;
}
