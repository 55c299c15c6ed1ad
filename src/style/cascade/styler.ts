import type { DomElement } from '../../dom/node.js';
import type { MediaEnvironment, StyleEnvironment } from '../environment.js';
import { presentationalHints } from '../html/presentational-hints.js';
import { matchesSelector } from '../selectors/match.js';
import type { PageSheets } from '../sheets/page-sheets.js';
import type { AncestorFilter } from './ancestor-filter.js';
import { Cascade } from './cascade.js';
import { type PageContext, StyleBuilder } from './compute.js';
import { Containers } from './containers.js';
import type { Styles } from './element-styles.js';
import { cascadesOf, OWN } from './matched-blocks.js';
import type { ProblemReporter } from './problems.js';
import { defaultMarkerStyle, forPseudoElement, MARKERS } from './pseudo-elements.js';
import { type Candidate, type Match, RuleTree } from './rule-tree.js';
import type { Style } from './style-object.js';

/** Styles single elements by one set of sheets in one medium, and shares the results between them. */
export class Styler implements PageContext {
  rootStyle: Readonly<Style> | undefined;
  readonly registered: PageContext['registered'];
  readonly containers: Containers;
  /** How many styles it has computed since it last forgot them. */
  computed = 0;
  usesViewportUnits = false;
  private tree: RuleTree;

  constructor(
    readonly sheets: PageSheets,
    readonly environment: StyleEnvironment,
    readonly media: MediaEnvironment,
    private readonly problems: ProblemReporter,
  ) {
    this.registered = sheets.registered;
    this.containers = new Containers(environment, media, sheets.registered);
    this.tree = new RuleTree(sheets);
  }

  forgetSharedStyles(): void {
    this.tree = new RuleTree(this.sheets);
    this.computed = 0;
  }

  containerUnit(unit: string, element: DomElement | null): number {
    return this.containers.unit(unit, element);
  }

  match(element: DomElement, ancestors?: AncestorFilter): Match {
    const shape = this.tree.shapeOf(element);
    let match = shape.start;
    for (const candidate of shape.possible) {
      if (ancestors && !ancestors.mayHave(candidate.ancestorSlot)) continue;
      if (matchesSelector(element, candidate.selector) && this.meetsContainers(element, candidate))
        match = match.with(candidate);
    }
    if (shape.mayHaveHints) {
      const hints = presentationalHints(element, this.sheets.colorSchemes, this.media);
      if (hints.length > 0) match = match.with(`\0${hints.join('\0')}`, hints);
    }
    return shape.hasInlineStyle ? match.with(element.getAttribute('style') ?? '') : match;
  }

  stylesFor(element: DomElement, match: Match, parent: Readonly<Style>): Styles {
    return match.stylesByParent?.get(parent) ?? this.compute(element, match, parent);
  }

  /** The style of one of an element's pseudo-elements, if a rule matches it, under any parent. */
  pseudoStyle(element: DomElement, match: Match, name: string, parent: Readonly<Style>): Readonly<Style> | undefined {
    const cascade = match.cascades?.get(name);
    return cascade && new StyleBuilder(this, cascade, parent, element, 'pseudo-element').build();
  }

  private meetsContainers(element: DomElement, { placement, selector }: Candidate): boolean {
    for (const query of placement.containers) {
      if (!this.containers.matches(query, selector.pseudoElement ? element : element.parentElement)) return false;
    }
    return true;
  }

  private compute(element: DomElement, match: Match, parent: Readonly<Style>): Styles {
    const cascades = (match.cascades ??= cascadesOf(match, element, this.environment.limits, this.problems));
    let isShareable = true;
    const build = (name: string, from: Readonly<Style>): Readonly<Style> | undefined => {
      const cascade = cascades.get(name);
      if (!cascade) return undefined;
      const builder = new StyleBuilder(this, cascade, from, element, name === OWN ? 'element' : 'pseudo-element');
      const built = builder.build();
      isShareable &&= builder.isShareable;
      return built;
    };
    const style = build(OWN, parent) ?? parent;
    if (element.parent?.type === 'document') this.rootStyle = style;
    const pseudo = (name: string): Readonly<Style> | undefined =>
      style.display === 'none' ? undefined : build(name, style);
    const marker = (name: string, item: Readonly<Style>): Readonly<Style> =>
      build(name, item) ?? defaultMarkerStyle(item);
    const generated = (name: string): Readonly<Style> | undefined => {
      const own = pseudo(name);
      if (!own || own.display === 'none' || typeof own.content === 'string') return undefined;
      if (own.display.endsWith('list-item')) MARKERS.set(own, marker(`${name}::marker`, own));
      return own;
    };
    const footnotePart = (name: string): Readonly<Style> | undefined =>
      style.float === 'footnote'
        ? (build(name, style) ??
          new StyleBuilder(this, new Cascade(forPseudoElement(name, [])), style, element, 'pseudo-element').build())
        : undefined;
    const styles: Styles = {
      style,
      before: generated('before'),
      after: generated('after'),
      marker: style.display.endsWith('list-item') ? marker('marker', style) : undefined,
      firstLetter: pseudo('first-letter'),
      firstLine: pseudo('first-line'),
      placeholder: pseudo('placeholder'),
      fileSelectorButton: pseudo('file-selector-button'),
      sliderThumb: pseudo('-webkit-slider-thumb'),
      detailsContent: pseudo('details-content'),
      footnoteCall: footnotePart('footnote-call'),
      footnoteMarker: footnotePart('footnote-marker'),
    };
    this.computed++;
    if (isShareable) (match.stylesByParent ??= new Map()).set(parent, styles);
    return styles;
  }
}
