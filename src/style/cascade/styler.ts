import { getOrMake } from '../../base/maps.js';
import { isListBox } from '../../dom/form-state.js';
import type { DomElement } from '../../dom/node.js';
import { flatParentOf, shadowRootAround } from '../../dom/shadow-trees.js';
import { animate, type AnimationContext } from '../animation/animate.js';
import type { MediaEnvironment, StyleEnvironment } from '../environment.js';
import { CAROUSEL_PARTS } from '../html/carousel-parts.js';
import { BASE_SELECT, CONTROL_PARTS } from '../html/control-parts.js';
import { presentationalHints } from '../html/presentational-hints.js';
import { matchesSelector } from '../selectors/match.js';
import type { KeyframesRule } from '../sheets/keyframes.js';
import type { PageSheets } from '../sheets/page-sheets.js';
import type { AnchorResolver } from '../values.js';
import type { AncestorFilter } from './ancestor-filter.js';
import { Cascade } from './cascade.js';
import { type PageContext, StyleBuilder } from './compute.js';
import { Containers } from './containers.js';
import { crossingRulesOf } from './crossing-rules.js';
import type { Styles } from './element-styles.js';
import { cascadesOf, OWN } from './matched-blocks.js';
import type { ProblemReporter } from './problems.js';
import { defaultMarkerStyle, forPseudoElement, MARKERS } from './pseudo-elements.js';
import { atProximity, type Candidate, type Match, RuleTree } from './rule-tree.js';
import type { Style } from './style-object.js';

/** The properties that count in an `@position-try` rule. */
const MAY_BE_TRIED =
  /^(?:top|right|bottom|left|margin.*|(?:min|max)?(?:width|height)|(?:align|justify)Self|position(?:Anchor|Area))$/i;

/** Styles single elements by one set of sheets in one medium, and shares the results between them. */
export class Styler implements PageContext {
  rootStyle: Readonly<Style> | undefined;
  readonly registered: PageContext['registered'];
  readonly containers: Containers;
  /** How many styles it has computed since it last forgot them. */
  computed = 0;
  usesViewportUnits = false;
  /** By shadow root; the document's is under null. */
  private readonly trees = new Map<DomElement | null, RuleTree>();

  constructor(
    readonly sheets: PageSheets,
    readonly environment: StyleEnvironment,
    readonly media: MediaEnvironment,
    private readonly problems: ProblemReporter,
  ) {
    this.registered = sheets.registered;
    this.containers = new Containers(environment, media, sheets.registered);
  }

  forgetSharedStyles(): void {
    this.trees.clear();
    this.computed = 0;
  }

  containerUnit(unit: string, element: DomElement | null): number {
    return this.containers.unit(unit, element);
  }

  match(element: DomElement, ancestors?: AncestorFilter): Match {
    const { hasShadowTrees } = element.ownerDocument;
    const shape = this.rulesOf(hasShadowTrees ? shadowRootAround(element) : null).shapeOf(element);
    let match = shape.start;
    for (const candidate of shape.possible)
      if (!ancestors || ancestors.mayHave(candidate.ancestorSlot))
        match = this.tried(match, candidate, element, element);
    if (hasShadowTrees)
      for (const [candidate, subject] of crossingRulesOf(element, this.rulesOf))
        match = this.tried(match, candidate, element, subject);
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

  private readonly rulesOf = (shadowRoot: DomElement | null): RuleTree =>
    getOrMake(this.trees, shadowRoot, () => new RuleTree(this.sheets.usesIn(shadowRoot), shadowRoot));

  /** `subject` is what the selector has to match: the element, or its slot or host for a rule of another tree. */
  private tried(match: Match, candidate: Candidate, element: DomElement, subject: DomElement): Match {
    const { placement, selector, use } = candidate;
    const proximity = placement.scope && use.scopes.proximityOf(subject, selector, placement.scope);
    if (
      proximity === Infinity ||
      (!placement.scope && !matchesSelector(subject, selector)) ||
      !this.meetsContainers(element, candidate)
    )
      return match;
    return match.with(proximity === undefined ? candidate : atProximity(candidate, proximity));
  }

  private anchoringOf(
    style: Style,
    source: string,
    cascade: Cascade,
    build: (cascade: Cascade, resolve: AnchorResolver) => Style,
  ): Style['anchoring'] {
    if (source === '' && style.positionTryFallbacks.length === 0) return null;
    const { positionTries } = this.sheets;
    return {
      source: source + style.positionTryFallbacks.map(({ rule }) => positionTries.get(rule ?? '')?.text).join(),
      restyle(resolve, rule) {
        if (rule === undefined) return build(cascade, resolve);
        const longhands = positionTries
          .get(rule)
          ?.parsed.normal.longhands.filter(({ property }) => MAY_BE_TRIED.test(property.field));
        return longhands && build(cascade.overlaidWith({ longhands, custom: [] }), resolve);
      },
    };
  }

  private animationContextOf(element: DomElement): AnimationContext {
    const keyframesNamed = (name: string): KeyframesRule | undefined => {
      const found = this.sheets.keyframesFor(name, element);
      for (const { block } of found?.rule.keyframes ?? [])
        for (const problem of block.parsed.problems)
          this.problems.report(problem, element, block.source.text, found!.use.owner);
      return found?.rule;
    };
    return { time: this.media.time, registered: this.registered, keyframesNamed };
  }

  private meetsContainers(element: DomElement, { placement, selector }: Candidate): boolean {
    for (const query of placement.containers) {
      if (!this.containers.matches(query, selector.pseudoElement ? element : flatParentOf(element))) return false;
    }
    return true;
  }

  private compute(element: DomElement, match: Match, parent: Readonly<Style>): Styles {
    const cascades = (match.cascades ??= cascadesOf(match, element, this.environment.limits, this.problems));
    let isShareable = true;
    const build = (name: string, from: Readonly<Style>): Readonly<Style> | undefined => {
      let cascade = cascades.get(name);
      if (!cascade) return undefined;
      const target = name === OWN ? 'element' : 'pseudo-element';
      const buildFrom = (own: Cascade): Style => {
        const builder = new StyleBuilder(this, own, from, element, target);
        const built = builder.build();
        isShareable &&= builder.isShareable;
        if (built.position === 'absolute' || built.position === 'fixed')
          built.anchoring = this.anchoringOf(built, builder.anchorSource, own, (tried, resolve) =>
            new StyleBuilder(this, tried, from, element, target, resolve).build(),
          );
        return built;
      };
      let base = buildFrom(cascade);
      if (base.appearance === 'base-select' && name === OWN && element.isHtml('select') && !isListBox(element))
        base = buildFrom((cascade = cascade.withDefaults(BASE_SELECT.parsed)));
      return base.animationName.some(Boolean)
        ? animate(
            base,
            (declarations) => buildFrom(cascade.overlaidWith(declarations)),
            this.animationContextOf(element),
          )
        : base;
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

      detailsContent: pseudo('details-content'),
      footnoteCall: footnotePart('footnote-call'),
      footnoteMarker: footnotePart('footnote-marker'),
      parts: cascades.size > 1 && style.display !== 'none' ? partStyles(style, build) : undefined,
    };
    this.computed++;
    if (isShareable) (match.stylesByParent ??= new Map()).set(parent, styles);
    return styles;
  }
}

function partStyles(
  style: Readonly<Style>,
  build: (name: string, parent: Readonly<Style>) => Readonly<Style> | undefined,
): Styles['parts'] {
  let parts: Map<string, Readonly<Style>> | undefined;
  for (const [name, { parent }] of CONTROL_PARTS) {
    const from = parent === undefined ? style : parts?.get(parent);
    const own = from && build(name, from);
    if (own) (parts ??= new Map()).set(name, own);
  }
  for (const name of CAROUSEL_PARTS) {
    const own = build(name, style);
    if (own) (parts ??= new Map()).set(name, own);
  }
  return parts;
}
