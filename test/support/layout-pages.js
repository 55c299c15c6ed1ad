// Small random pages for each layout mode. A seed names a page, so record them again after any change here.
import { Random } from './fuzz/random.js';

/** In each list, `|` parts the choices. `#` is a small whole number, `~` a length and `%%` a length or a percentage. */
export const SIZES = `width:%%|width:%%|height:~|height:%%|min-width:%%|max-width:%%|min-height:~|max-height:%%|width:min-content
|width:max-content|width:fit-content|aspect-ratio:#/#|box-sizing:border-box|margin:#px #px #px #px|margin:~ 0|margin:-#px
|margin:auto|margin-left:auto|padding:#px #px #px #px|padding:#%|border:#px solid|border-top:#px solid|overflow:hidden|direction:rtl`;
export const TEXT = `text-align:center|text-align:end|text-align:justify|text-indent:~|line-height:~|font-size:1#px|white-space:pre-wrap
|white-space:nowrap|white-space:break-spaces|word-break:break-all|overflow-wrap:anywhere|letter-spacing:#px|text-wrap:balance
|text-overflow:ellipsis;overflow:hidden;white-space:nowrap|text-align-last:justify|direction:rtl|width:#0px|width:1#0px`;
export const INLINE = `vertical-align:top|vertical-align:bottom|vertical-align:middle|vertical-align:super|vertical-align:text-top
|vertical-align:#px|font-size:2#px|line-height:~|padding:#px|margin:0 #px|border:#px solid|display:inline-block|display:inline-flex
|position:relative;top:#px;left:#px|white-space:nowrap|direction:rtl;unicode-bidi:isolate|text-emphasis:dot|float:left|position:absolute`;
export const BLOCK = `float:left|float:right|float:left;width:%%;height:~|clear:both|clear:left|display:flow-root|display:list-item|display:inline-block
|align-content:center|justify-self:end|margin:~ 0 -#px|contain:size|float:left;width:~;height:~;shape-outside:circle()`;
export const POSITIONED = `position:absolute|position:absolute;inset:#px|position:absolute;right:%%;bottom:%%|position:absolute;left:%%;top:%%
|position:relative|position:relative;left:%%;bottom:#px|position:fixed;top:~|align-self:center|justify-self:end`;
export const BREAKS = `break-inside:avoid|break-before:column|break-after:avoid|orphans:#;widows:#|box-decoration-break:clone;border:#px solid
|height:#0px|column-span:all`;
const ALIGN = 'center|end|start|stretch|baseline|last baseline|safe end';
const SPREAD = 'center|end|space-between|space-around|space-evenly|stretch';
export const each = (property, values) => values.replace(/(^|\|)/g, `$1${property}:`);
const CONTAINER = `gap:#px #px|height:#0px|min-height:#0px|${each('align-items', ALIGN)}|${each('align-content', SPREAD)}|${each('justify-content', SPREAD)}`;
export const FLEX = `flex-flow:wrap|flex-flow:column|flex-flow:column wrap|flex-flow:row-reverse wrap-reverse|flex-flow:column-reverse|${CONTAINER}`;
export const FLEX_ITEM = `flex:#|flex:# # %%|flex:none|flex:0.# 0.# ~|order:#|min-width:0|${each('align-self', ALIGN)}`;
const TRACKS = `auto auto|#fr #fr|%% auto #fr|minmax(~,#fr) min-content|repeat(auto-fill,minmax(#0px,1fr))|repeat(auto-fit,#0px)
|fit-content(~) max-content|[a] ~ [b] minmax(auto,~) [a]|subgrid`;
export const GRID = `${each('grid-template-columns', TRACKS)}|${each('grid-template-rows', TRACKS)}|grid-auto-flow:column|grid-auto-flow:dense
|grid-auto-rows:~ auto|${CONTAINER}`;
export const GRID_ITEM = `grid-column:span 2|grid-row:span 2|grid-area:2/1|grid-column:1/-1|grid-column:a/span b|grid-row:#|${each('align-self', ALIGN)}|${each('justify-self', ALIGN)}`;
const TABLE =
  'border-collapse:collapse|border-spacing:#px #px|table-layout:fixed;width:%%|width:100%|height:1#0px|border:#px solid|direction:rtl';
const CELL = `width:%%|height:~|border:#px solid|border-left:#px double|padding:#px|vertical-align:top|vertical-align:baseline|vertical-align:bottom`;
const ROW = 'height:%%|border-bottom:#px solid|break-inside:avoid|visibility:collapse';
export const COLUMNS =
  'gap:#px|height:#0px;column-fill:auto|height:#5px;column-fill:auto|max-height:#0px|padding:#px|direction:rtl';
export const MODES = 'vertical-rl|vertical-lr|sideways-lr|sideways-rl|horizontal-tb';
export const TEXTS =
  'a|word|two words|a few more words here|one<br>two<br>three| |long&shy;ish-word|אב גד 12|a\tb  c\nd';
const LEAVES = `canvas width=#0 height=#0|svg viewBox="0 0 # #"|button|input size=#|textarea rows=# cols=#|select|progress|hr|fieldset`;

export class PageWriter {
  constructor(seed) {
    this.random = new Random(seed);
    this.extra = this.random.pick(['', '', POSITIONED, BLOCK, BREAKS, each('writing-mode', MODES)]);
  }

  one(list) {
    const { random } = this;
    return random
      .pick(list.split(/\n?\|/))
      .replaceAll('%%', () => random.pick(['~', '#0%']))
      .replaceAll('~', () => `${5 + random.below(70)}px`)
      .replaceAll('#', () => 1 + random.below(9));
  }

  /** Its style takes a declaration or two from each list, and sometimes one from what this page is about. */
  element(opening, lists, inner, always = '') {
    const { random } = this;
    const style = lists.flatMap((list) => random.several(2, () => this.one(list)));
    if (this.extra && random.oneIn(4)) style.push(this.one(this.extra));
    return `<${opening} style="${always}${style.join(';')}">${inner}</${opening.split(' ')[0]}>`;
  }

  some(most, make) {
    return make() + this.random.several(most - 1, make).join('');
  }

  inline(depth) {
    return this.some(3, () => {
      const kind = this.random.below(depth > 0 ? 12 : 6);
      if (kind < 5) return `${this.one(TEXTS)} `;
      if (kind === 5) return this.element('i', [INLINE], '');
      if (kind === 6) return `<ruby>${this.one('a|base text')}<rt>${this.one('b|annotation')}</rt></ruby>`;
      if (kind === 7) return this.element(this.one(LEAVES), [SIZES], '');
      return this.element('b', [INLINE], this.inline(depth - 1));
    });
  }

  table(depth, lists) {
    const cell = () => this.element(`td ${this.one('||||colspan=2|rowspan=2')}`, [CELL], this.content(depth - 1));
    const row = () => this.element('tr', this.random.oneIn(3) ? [ROW] : [], this.some(3, cell));
    const section = () => this.element(this.one('tbody|tbody|thead|tfoot'), [], this.some(2, row));
    const before = this.one(
      '||<caption>a</caption>|<caption style="caption-side:bottom">a b</caption>|<col style="width:%%">',
    );
    return this.element('table', [TABLE, ...lists], before + this.some(2, section));
  }

  content(depth) {
    return depth > 0 && this.random.oneIn(3) ? this.box(depth, []) : this.one(TEXTS);
  }

  box(depth, lists) {
    const children = (own) => this.some(4, () => this.box(depth - 1, own));
    const kind =
      depth > 0 && lists.length < 2
        ? this.one('block|block|text|flex|grid|table|fieldset')
        : this.one('text|word|word|empty');
    if (kind === 'empty') return this.element('p', [SIZES, ...lists], '');
    if (kind === 'word') return this.element('p', [SIZES, ...lists], this.one(TEXTS));
    if (kind === 'text') return this.element('p', [TEXT, ...lists], this.inline(1));
    if (kind === 'table') return this.table(depth, lists);
    if (kind === 'flex') return this.element('div', [FLEX, SIZES, ...lists], children([FLEX_ITEM]), 'display:flex;');
    if (kind === 'grid') return this.element('div', [GRID, GRID, ...lists], children([GRID_ITEM]), 'display:grid;');
    if (kind === 'block') return this.element('div', [SIZES, ...lists], children([BLOCK]));
    return this.element('fieldset', [SIZES, ...lists], this.element('legend', [SIZES], 'a') + children([]));
  }
}

export function layoutPage(seed) {
  const writer = new PageWriter(seed);
  const body = writer.some(2, () => writer.box(1 + writer.random.below(2), []));
  if (writer.extra === BREAKS || writer.random.oneIn(4))
    return writer.element('div', [COLUMNS], body, writer.one('columns:2;|columns:3;|columns:1#0px;'));
  return writer.random.oneIn(5) ? writer.element('div', [SIZES], body, `writing-mode:${writer.one(MODES)};`) : body;
}
