import { checkLimit } from '../../base/limits.js';
import { addTo, getOrMake } from '../../base/maps.js';
import { absoluteUrl } from '../../base/url.js';
import { type DomDocument, type DomElement, splitOnWhitespace } from '../../dom/node.js';
import { shadowIncludingDescendantsOf, shadowRootAround } from '../../dom/shadow-trees.js';
import type { CounterStyleRule } from '../counters/counter-style-rule.js';
import type { FontFaceRule, MediaEnvironment, StyleEnvironment } from '../environment.js';
import { userAgentSheets } from '../html/user-agent-sheet.js';
import type { DeclarationBlock } from '../properties/declarations.js';
import { type Scope, ScopeMatcher } from '../selectors/scopes.js';
import type { Token } from '../syntax/token.js';
import { tokenize } from '../syntax/tokenizer.js';
import { BYTES_PER_CHARACTER, cacheKeyOf } from './cache-key.js';
import type { KeyframesRule } from './keyframes.js';
import { Layer } from './layer.js';
import { mediaTest, type MediaTest } from './media.js';
import type { PageRule } from './page-rule.js';
import type { Group, Statement } from './parse-sheet.js';
import type { RegisteredProperty } from './registered-property.js';
import { StyleSheet } from './style-sheet.js';

/** What the groups around a rule come to on this page. */
export interface Placement {
  readonly layer: Layer;
  readonly containers: readonly (readonly Token[])[];
  readonly scope?: Scope | undefined;
  /** The `<style>` or `<link>` that brought the sheet in. */
  readonly node?: DomElement | undefined;
}

/** Templates write a new small sheet for each page, and thousands of those are not worth keeping. */
const LEAST_CACHE_CHARGE = 128 * 1024;
/** What even an empty sheet counts for, so that sheets which import each other twice over reach the limit quickly. */
const LEAST_SHEET_BYTES = 512;
/** Up to here a page is charged what its sheets really hold. */
const MOST_PLAUSIBLE_SHEETS = 1000;

/** One use of a sheet by a page. */
export class SheetUse {
  private readonly placements = new Map<Group, Placement | null>();
  readonly scopes: ScopeMatcher;

  constructor(
    readonly sheet: StyleSheet,
    /** Its URL or its `<style>`; null for the user agent's. */
    readonly owner: string | DomElement | null,
    private readonly outermost: Placement,
    private readonly matchesMedia: MediaTest,
  ) {
    this.scopes = new ScopeMatcher(outermost.node?.parentElement ?? null);
  }

  /** Null where a media query fails. */
  placementOf(group: Group | null): Placement | null {
    if (!group) return this.outermost;
    let placement = this.placements.get(group);
    if (placement !== undefined) return placement;
    const outer = this.placementOf(group.parent);
    placement =
      outer && (!group.media || this.matchesMedia(group.media))
        ? {
            layer: group.layer ? outer.layer.declare(group.layer) : outer.layer,
            containers: group.container ? [...outer.containers, group.container] : outer.containers,
            scope: group.scope ?? outer.scope,
            node: outer.node,
          }
        : null;
    this.placements.set(group, placement);
    return placement;
  }
}

export const affectsSheets = ({ localName }: DomElement): boolean =>
  localName === 'style' || localName === 'link' || localName === 'meta';

const trimmed = (element: DomElement, attribute: string): string => element.getAttribute(attribute)?.trim() ?? '';
const hasRelation = (link: DomElement, relation: string): boolean =>
  splitOnWhitespace(trimmed(link, 'rel').toLowerCase()).includes(relation);

function offersSheet(element: DomElement): boolean {
  if (!/^(?:text\/css\s*(?:;|$)|$)/i.test(trimmed(element, 'type'))) return false;
  if (element.localName === 'style') return true;
  return hasRelation(element, 'stylesheet') && !element.hasAttribute('disabled') && trimmed(element, 'href') !== '';
}

/** The sheets that apply to a document in one medium, in cascade order, and what their at-rules define. */
export class PageSheets {
  readonly uses: SheetUse[] = [];
  readonly fontFaces: FontFaceRule[] = [];
  readonly counterStyles: CounterStyleRule[] = [];
  /** From the weakest layer to the strongest. */
  readonly pageRules: { readonly rule: PageRule; readonly layer: number }[] = [];
  readonly registered = new Map<string, RegisteredProperty>();
  /** From `<meta name="color-scheme">`. */
  colorSchemes: string | null = null;
  readonly positionTries = new Map<string, DeclarationBlock>();
  private readonly definitions: {
    readonly statement: Statement;
    readonly layer: Layer;
    readonly use: SheetUse;
    readonly tree: DomElement | null;
  }[] = [];
  /** These two are by shadow root, with the document's under null. */
  private readonly usesByTree = new Map<DomElement | null, SheetUse[]>();
  private readonly keyframes = new Map<
    DomElement | null,
    Map<string, { readonly rule: KeyframesRule; readonly use: SheetUse }>
  >();
  private readonly matchesMedia: MediaTest;
  private preferredTitle = '';
  private bytes = 0;

  constructor(
    private readonly document: DomDocument,
    private readonly environment: StyleEnvironment,
    media: MediaEnvironment,
    /** What the page parsed before, which the engine's cache may have had no room for. */
    private earlier: ReadonlyMap<string, StyleSheet> | undefined,
    readonly parsed = new Map<string, StyleSheet>(),
  ) {
    this.matchesMedia = mediaTest(media);
    for (const sheet of userAgentSheets(document.mode))
      this.add(sheet, null, { layer: new Layer(), containers: [] }, [], '');
    const layers = new Map<DomElement | null, Layer>();
    for (const node of shadowIncludingDescendantsOf(document))
      if (affectsSheets(node))
        this.addElement(node, {
          layer: getOrMake(layers, shadowRootAround(node), () => new Layer()),
          containers: [],
          node,
        });
    for (const layer of layers.values()) layer.assignRanks();
    for (const { statement, layer, use, tree } of this.definitions.sort((a, b) => a.layer.rank - b.layer.rank)) {
      if (statement.type === 'keyframes')
        getOrMake(this.keyframes, tree, () => new Map()).set(statement.rule.name, { rule: statement.rule, use });
      else if (statement.type === 'position-try') this.positionTries.set(statement.rule.name, statement.rule.block);
      else if (tree && statement.type !== 'counter-style') continue;
      else if (statement.type === 'font-face') this.fontFaces.push(statement.rule);
      else if (statement.type === 'counter-style') this.counterStyles.push(statement.rule);
      else if (statement.type === 'page') this.pageRules.push({ rule: statement.rule, layer: layer.rank });
      else if (statement.type === 'property') this.registered.set(statement.rule.name, statement.rule);
    }
    this.earlier = undefined;
  }

  /** The user agent's sheets, and those of a shadow tree or the document. */
  usesIn(shadowRoot: DomElement | null): SheetUse[] {
    const own = this.usesByTree.get(shadowRoot) ?? [];
    return shadowRoot ? [...this.usesByTree.get(null)!.filter(({ owner }) => owner === null), ...own] : own;
  }

  /** From the element's own shadow tree outwards. */
  keyframesFor(
    name: string,
    element: DomElement,
  ): { readonly rule: KeyframesRule; readonly use: SheetUse } | undefined {
    for (let tree = element.shadowRoot ?? shadowRootAround(element); ; tree = shadowRootAround(tree.host!)) {
      const found = this.keyframes.get(tree)?.get(name);
      if (found || !tree) return found;
    }
  }

  get countsSiblings(): boolean {
    return this.uses.some(({ sheet }) => sheet.countsSiblings);
  }

  /** How far a kind of change reaches; see `dependenciesOf`. */
  reachOf(key: string): number {
    return this.uses.reduce((reach, { sheet }) => reach | (sheet.dependencies.get(key) ?? 0), 0);
  }

  private addElement(element: DomElement, placement: Placement): void {
    const { baseUrl, encoding } = this.document;
    if (element.localName === 'meta') {
      if (trimmed(element, 'name').toLowerCase() === 'color-scheme') this.colorSchemes ??= trimmed(element, 'content');
      return;
    }
    if (!offersSheet(element) || !this.isInChosenSet(element)) return;
    if (!this.matchesMedia(tokenize(trimmed(element, 'media')))) return;
    if (element.localName === 'link')
      this.load(absoluteUrl(trimmed(element, 'href'), baseUrl), placement, [], encoding);
    else this.add(this.parse(element.textContent, baseUrl), element, placement, [], encoding);
  }

  /** Of the sheets with a title, those apply that share the first: https://www.w3.org/TR/cssom-1/#add-a-css-style-sheet */
  private isInChosenSet(element: DomElement): boolean {
    const title = trimmed(element, 'title');
    const isAlternate = element.localName === 'link' && hasRelation(element, 'alternate');
    if (!isAlternate) this.preferredTitle ||= title;
    return title ? title === this.preferredTitle : !isAlternate;
  }

  private load(url: string, placement: Placement, importers: readonly string[], fallbackEncoding: string): void {
    if (importers.includes(url)) return;
    checkLimit(this.environment.limits, 'importDepth', importers.length);
    const resource = this.environment.resources.styleSheet(url, fallbackEncoding);
    if (!resource) return;
    const baseUrl = resource.url.startsWith('data:') ? this.document.baseUrl : resource.url;
    this.add(this.parse(resource.text, baseUrl), resource.url, placement, [...importers, url], resource.encoding);
  }

  private parse(text: string, baseUrl: string): StyleSheet {
    const { limits, sheetCache } = this.environment;
    this.bytes += this.uses.length > MOST_PLAUSIBLE_SHEETS ? Math.max(text.length, LEAST_SHEET_BYTES) : text.length;
    checkLimit(limits, 'cssBytes', this.bytes);
    const source = { text, baseUrl, quirks: this.document.mode === 'quirks', limits };
    const key = cacheKeyOf(source);
    const known = this.parsed.get(key) ?? this.earlier?.get(key) ?? sheetCache?.get(key);
    const sheet = known instanceof StyleSheet ? known : new StyleSheet(source);
    if (sheet !== known) sheetCache?.set(key, sheet, Math.max(key.length * BYTES_PER_CHARACTER, LEAST_CACHE_CHARGE));
    this.parsed.set(key, sheet);
    return sheet;
  }

  private add(
    sheet: StyleSheet,
    owner: SheetUse['owner'],
    outermost: Placement,
    importers: readonly string[],
    encoding: string,
  ): void {
    const use = new SheetUse(sheet, owner, outermost, this.matchesMedia);
    const tree = outermost.node ? shadowRootAround(outermost.node) : null;
    for (const statement of sheet.parsed.statements) {
      const placement = use.placementOf(statement.group);
      if (!placement || statement.type === 'layer') continue;
      if (statement.type === 'import') this.load(statement.url, placement, importers, encoding);
      else this.definitions.push({ statement, layer: placement.layer, use, tree });
    }
    this.uses.push(use);
    addTo(this.usesByTree, tree, use);
  }
}
