import { getOrMake } from '../../base/maps.js';
import type { DomElement } from '../../dom/node.js';
import type { ComputedStyle } from '../computed-style.js';
import type { Paper } from '../environment.js';
import { pageBleed, pageMarks, type PageMarks, pageOrientation, pageSize, type PageSize } from '../grammar/page.js';
import { DeclarationBlock, plainSource } from '../properties/declarations.js';
import { QueryContext } from '../sheets/features.js';
import { type PageKind, specificityOn } from '../sheets/page-rule.js';
import type { PageSheets } from '../sheets/page-sheets.js';
import type { Grammar } from '../syntax/token-stream.js';
import { Cascade, type MatchedBlock, USER_AGENT_LAYER } from './cascade.js';
import { StyleBuilder } from './compute.js';
import type { Style } from './style-object.js';
import type { Styler } from './styler.js';

// The styles of a page and of its margin boxes. https://drafts.csswg.org/css-page-3/#page-properties

export interface PageStyle {
  readonly style: ComputedStyle;
  readonly size: PageSize;
  readonly marks: PageMarks;
  readonly bleed: number | 'auto';
  readonly orientation: 'upright' | 'rotate-left' | 'rotate-right';
  /** The margin boxes and the footnote area that any rule speaks of. */
  readonly areas: ReadonlyMap<string, ComputedStyle>;
}

const userAgentBlock = (text: string): MatchedBlock => ({
  block: new DeclarationBlock(plainSource(text)).parsed,
  layer: USER_AGENT_LAYER,
});

/** https://drafts.csswg.org/css-page-3/#margin-text-alignment */
function defaultsOf(area: string): string {
  const [edge, place, corner] = area.split('-');
  if (!place) return 'display: flow-root';
  const isBeside = edge === 'left' || edge === 'right';
  const inward = place === 'left' ? 'right' : 'left';
  return `display: flow-root; text-align: ${isBeside ? 'center' : corner ? inward : place}; vertical-align: ${isBeside ? place : 'middle'}`;
}

export class PageStyler {
  private readonly known = new Map<string, PageStyle>();

  constructor(
    private readonly styler: Styler,
    private readonly root: DomElement,
    private readonly paper: Paper,
  ) {}

  styleOf(kind: PageKind): PageStyle {
    const matched = this.styler.sheets.pageRules
      .map((entry, index) => ({ ...entry, index, specificity: specificityOn(kind, entry.rule) }))
      .filter(({ specificity }) => specificity >= 0)
      .sort((a, b) => a.layer - b.layer || a.specificity - b.specificity);
    return getOrMake(this.known, matched.map(({ index }) => index).join(), () => this.compute(matched));
  }

  private compute(matched: PageSheets['pageRules']): PageStyle {
    const { styler, root } = this;
    const build = (blocks: readonly MatchedBlock[], parent: Readonly<Style>): Style =>
      new StyleBuilder(styler, new Cascade(blocks), parent, root, 'pseudo-element').build();
    const own = matched.map(({ rule, layer }) => ({ block: rule.block.parsed, layer }));
    const style = build([userAgentBlock(`display: block; margin: ${this.paper.margin}`), ...own], styler.rootStyle!);

    const blocks = new Map<string, MatchedBlock[]>();
    for (const { rule, layer } of matched)
      for (const { name, block } of rule.areas)
        getOrMake(blocks, name, () => [userAgentBlock(defaultsOf(name))]).push({ block: block.parsed, layer });
    const onPaper = new QueryContext(this.paper);
    const read = <Value>(name: string, grammar: Grammar<Value>): Value | undefined =>
      matched.map(({ rule }) => rule.descriptors.read(name, grammar, onPaper)).findLast((value) => value !== undefined);
    return {
      style,
      size: read('size', pageSize) ?? {},
      marks: read('marks', pageMarks) ?? {},
      bleed: read('bleed', pageBleed) ?? 'auto',
      orientation: read('page-orientation', pageOrientation) ?? 'upright',
      areas: new Map([...blocks].map(([name, list]) => [name, build(list, style)])),
    };
  }
}
