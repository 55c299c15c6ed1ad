import { checkpoint } from '../base/checkpoint.js';
import { checkLimit } from '../base/limits.js';
import { getOrMake } from '../base/maps.js';
import type { DomDocument, DomElement } from '../dom/node.js';
import { flatChildrenOf } from '../dom/shadow-trees.js';
import { AncestorFilter } from './cascade/ancestor-filter.js';
import { sameValue, StyleComparer } from './cascade/difference.js';
import { forgetStyles, markStale, recordOf, Stale } from './cascade/element-styles.js';
import { changesSheets, invalidate } from './cascade/invalidation.js';
import { PageStyler } from './cascade/page-styles.js';
import { ProblemReporter } from './cascade/problems.js';
import { defaultMarkerStyle, MARKERS } from './cascade/pseudo-elements.js';
import type { Match } from './cascade/rule-tree.js';
import { anonymousStyle, initialStyle, type Style } from './cascade/style-object.js';
import { Styler } from './cascade/styler.js';
import type { ComputedStyle } from './computed-style.js';
import { CounterStyles } from './counters/counter-styles.js';
import type {
  ElementStyles,
  FontFaceRule,
  MediaEnvironment,
  Paper,
  StyleChange,
  StyleEnvironment,
} from './environment.js';
import { PageSheets } from './sheets/page-sheets.js';

/** A page that keeps changing would otherwise remember every style that it ever had. */
const MOST_SHARED_STYLES = 20_000;
/** What the units that refer to the root are made from. */
const ROOT_FONT_FIELDS = [
  'specifiedFontSize',
  'fontSize',
  'fontFamily',
  'fontWeight',
  'fontStyle',
  'fontStretch',
  'lineHeight',
] as const;

/** In Chromium, options lie in a slot of the list, and inherit from that. */
const OPTION_SLOT = { display: 'contents' } as const;

const sameItems = <Item>(a: readonly Item[], b: readonly Item[]): boolean =>
  a.length === b.length && a.every((item, i) => item === b[i]);

interface Pass {
  readonly styler: Styler;
  readonly ancestors: AncestorFilter;
  readonly comparer: StyleComparer;
  readonly changes: StyleChange[];
}

/** Keeps the computed styles of one document up to date. */
export class StyleResolver {
  /** The same array until the rules change. */
  fontFaces: readonly FontFaceRule[] = [];
  counterStyles = new CounterStyles();
  private media: MediaEnvironment;
  private styler: Styler | undefined;
  private sheetsAreStale = true;
  private readonly problems: ProblemReporter;

  constructor(
    private readonly document: DomDocument,
    private readonly environment: StyleEnvironment,
  ) {
    this.media = environment;
    this.problems = new ProblemReporter(environment.warn);
    for (const element of document.elementChildren) forgetStyles(element);
    document.unstyledMutations = [];
  }

  /** If so: lay out, and `update` again until it reports nothing. */
  get usesContainers(): boolean {
    return this.styler?.containers.areSized ?? false;
  }

  get usesViewportUnits(): boolean {
    return this.styler?.usesViewportUnits ?? false;
  }

  get hasPageRules(): boolean {
    return (this.styler?.sheets.pageRules.length ?? 0) > 0;
  }

  /** Good until the next update. */
  pageStyler(paper: Paper): PageStyler {
    return new PageStyler(this.styler!, this.document.documentElement!, paper);
  }

  setMedia(media: MediaEnvironment): void {
    this.media = media;
    this.sheetsAreStale = true;
  }

  invalidateSheets(): void {
    this.sheetsAreStale = true;
  }

  invalidateFonts(): void {
    this.styler?.forgetSharedStyles();
    const root = this.document.documentElement;
    if (root) markStale(root, Stale.subtree);
  }

  /** Restyles what has changed since the last call. A new subtree is reported by its top element alone. */
  update(): StyleChange[] {
    const mutations = this.document.unstyledMutations?.splice(0) ?? [];
    const { counterStyles } = this;
    this.sheetsAreStale ||= mutations.some(changesSheets);
    const styler = this.styler && !this.sheetsAreStale ? this.styler : this.collectSheets();
    for (const mutation of mutations) invalidate(mutation, styler.sheets);
    for (const container of styler.containers.takeResized()) markStale(container, Stale.subtree);
    if (styler.computed > MOST_SHARED_STYLES) styler.forgetSharedStyles();

    const root = this.document.documentElement;
    if (!root) return [];
    const pass: Pass = { styler, ancestors: new AncestorFilter(), comparer: new StyleComparer(), changes: [] };
    this.restyleRoot(root, pass);
    return counterStyles === this.counterStyles ? pass.changes : [{ element: root, invalidates: 'boxes' }];
  }

  /** Undefined inside `display: none`. */
  stylesOf(element: DomElement): ElementStyles | undefined {
    return recordOf(element)?.styles;
  }

  markerStyleOf(pseudoStyle: ComputedStyle): ComputedStyle {
    return MARKERS.get(pseudoStyle) ?? defaultMarkerStyle(pseudoStyle);
  }

  /** The style that an element would have under another parent, such as `::first-line`. */
  styleUnder(element: DomElement, parentStyle: ComputedStyle): ComputedStyle {
    const record = recordOf(element);
    return record && this.styler
      ? this.styler.stylesFor(element, record.match, parentStyle as Style).style
      : parentStyle;
  }

  /** Styles elements that `update` does not reach, such as the copies that `<use>` makes. Good until the next update. */
  detachedStyler(): (element: DomElement, parentStyle: ComputedStyle) => ComputedStyle {
    const styler = this.styler!;
    const matches = new Map<DomElement, Match>();
    return (element, parentStyle) => {
      const match = getOrMake(matches, element, () => styler.match(element));
      return styler.stylesFor(element, match, parentStyle as Style).style;
    };
  }

  /** The style that one of an element's pseudo-elements would have under another parent. */
  pseudoStyleUnder(element: DomElement, name: string, parentStyle: ComputedStyle): ComputedStyle | undefined {
    const record = recordOf(element);
    if (name === 'first-letter' && parentStyle === record?.styles.style) return record.styles.firstLetter;
    return record ? this.styler?.pseudoStyle(element, record.match, name, parentStyle as Style) : undefined;
  }

  private collectSheets(): Styler {
    const { document, environment, media } = this;
    const sheets = new PageSheets(document, environment, media, this.styler?.sheets.parsed);
    if (!sameItems(sheets.fontFaces, this.fontFaces)) this.fontFaces = sheets.fontFaces;
    if (!sameItems(sheets.counterStyles, this.counterStyles.rules))
      this.counterStyles = new CounterStyles(sheets.counterStyles);
    if (document.documentElement) markStale(document.documentElement, Stale.subtree);
    this.sheetsAreStale = false;
    return (this.styler = new Styler(sheets, environment, media, this.problems));
  }

  private restyleRoot(root: DomElement, pass: Pass): void {
    const { styler } = pass;
    const initial = initialStyle(this.media.scale) as Style;
    const record = recordOf(root);
    if (!record || record.stale & (Stale.self | Stale.subtree)) {
      const before = styler.rootStyle;
      styler.rootStyle = undefined;
      const { style } = styler.stylesFor(root, styler.match(root, pass.ancestors), initial);
      styler.rootStyle = style;
      if (before && ROOT_FONT_FIELDS.some((field) => !sameValue(before[field], style[field]))) {
        styler.forgetSharedStyles();
        markStale(root, Stale.subtree);
        styler.rootStyle = undefined;
      }
    }
    this.restyle(root, initial, 0, 1, false, pass);
  }

  /** `imposed` holds the `Stale` bits that follow from what happened above. */
  private restyle(
    element: DomElement,
    parent: Readonly<Style>,
    imposed: number,
    depth: number,
    isInNewTree: boolean,
    pass: Pass,
  ): void {
    const { styler } = pass;
    let record = recordOf(element);
    const isNew = !record;
    const stale = imposed | (record?.stale ?? Stale.subtree);
    if (!stale) return;
    let below = (stale & Stale.subtree) | (stale & Stale.children ? Stale.self : 0);
    if (!record || stale & (Stale.self | Stale.subtree)) {
      if (depth > this.environment.limits.nestingDepth) checkLimit(this.environment.limits, 'nestingDepth', depth);
      checkpoint();
      const match = styler.match(element, pass.ancestors);
      const styles = styler.stylesFor(element, match, parent);
      if (record) {
        const difference = pass.comparer.compare(record.styles, styles);
        record.match = match;
        if (difference !== 'none') {
          record.styles = styles;
          below |= styler.containers.wereQueried ? Stale.subtree : Stale.self;
          if (difference !== 'inherited') pass.changes.push({ element, invalidates: difference });
        }
      } else {
        element.styleData = record = { styles, match, stale: 0 };
        if (!isInNewTree) pass.changes.push({ element, invalidates: 'boxes' });
      }
    }
    record.stale = 0;
    const { style } = record.styles;
    const inherited =
      element.localName === 'select' || element.localName === 'optgroup'
        ? (anonymousStyle(style, OPTION_SLOT) as Style)
        : style;
    const { slots } = record.match.shape;
    pass.ancestors.enter(slots);
    for (const child of flatChildrenOf(element)) {
      if (child.type !== 'element') continue;
      if (style.display === 'none') forgetStyles(child);
      else this.restyle(child, inherited, below, depth + 1, isNew, pass);
    }
    pass.ancestors.leave(slots);
  }
}
