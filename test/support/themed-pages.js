// Random pages that each dwell on one feature. A seed names a page, so record them again after any change here.
import { caseDocument } from './case-page.js';
import * as lists from './layout-pages.js';

const {
  BLOCK,
  BREAKS,
  COLUMNS,
  each,
  FLEX,
  FLEX_ITEM,
  GRID,
  GRID_ITEM,
  INLINE,
  MODES,
  POSITIONED,
  SIZES,
  TEXT,
  TEXTS,
} = lists;

const PICTURE = (attributes) =>
  `data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' ${attributes}><circle cx='9' cy='9' r='9' fill='teal'/></svg>`;
const PICTURES = [`width='#0' height='#0'`, `viewBox='0 0 #0 #0'`, `width='#0'`, `height='#0' viewBox='0 0 20 #0'`, '']
  .map(PICTURE)
  .join('|');
const SENTENCES = `some words that are long enough to wrap twice or more|"Once," she said. Then: stop|a-b-c d/e f<wbr>g un&shy;break&shy;able
|one  two   three\tfour\nfive |אב גד some הו 12 words|x&nbsp;y z<br>last line here|extraordinarily so`;
const ANY_MODE = `${each('writing-mode', MODES)}|direction:rtl`;
const BOXES = 'margin-box|border-box|padding-box|content-box';
const SHAPES = `circle()|circle(%% at %% %%)|circle(farthest-side at ~ ~)|ellipse()|ellipse(%% farthest-side at ~ %%)|inset(#px #% #px #px)
|inset(#0% #0% round ~)|polygon(0 0,%% #px,%% %%,#px 100%)|xywh(#px #px %% %%)|rect(#px %% %% #px)`;
const EDGES =
  'margin:#px #px #px #px|padding:#px #px #px #px|border:solid;border-width:#px #px #px #px|border-radius:~ #px';
const CONTAINING = `transform:translate(#px)|will-change:transform|will-change:filter|will-change:position|filter:opacity(1)|contain:paint
|contain:layout|contain:size|contain:inline-size|perspective:#00px|transform-style:preserve-3d|scale:1|backdrop-filter:opacity(1)|overflow:clip
|overflow:auto|overflow-x:clip|container-type:inline-size|display:contents|content-visibility:hidden|position:fixed;inset:#px auto auto #px`;
const DISPLAYS = each(
  'display',
  `inline|inline-block|inline-table|inline-grid|table|table-cell|table-row|table-row-group|table-column|table-caption|list-item|inline list-item
|contents|none|ruby|ruby-text|-webkit-box|-webkit-inline-box|flow-root`.replace('\n', ''),
);
const WRAPPING = `${each('white-space', 'pre|pre-line|pre-wrap|break-spaces|nowrap')}|word-break:break-word|word-break:keep-all|overflow-wrap:break-word
|line-break:anywhere|hyphens:none|text-wrap:pretty|tab-size:#|word-spacing:#px|text-indent:#0px hanging|text-indent:#% each-line|width:min-content
|width:fit-content|text-align:justify;text-justify:inter-character|text-align:justify|text-align:justify;text-justify:none|text-align:right|unicode-bidi:plaintext
|unicode-bidi:bidi-override;direction:rtl|text-transform:uppercase|text-box:trim-both cap alphabetic|text-box:trim-end ex text|${TEXT}`;
const CLIPPED = `overflow:hidden;text-overflow:ellipsis;white-space:nowrap|overflow:hidden;text-overflow:ellipsis
|display:-webkit-box;-webkit-box-orient:vertical;-webkit-line-clamp:2;overflow:hidden|display:-webkit-box;-webkit-box-orient:vertical;-webkit-line-clamp:1`;
const LETTER = `font-size:#0px|float:left|initial-letter:2|initial-letter:3 2|initial-letter:2 raise|initial-letter:2.5|color:red|margin:#px|padding:#px|line-height:~`;
const COUNTING = `counter-reset:a #|counter-increment:a|counter-increment:a -#|counter-set:a #|counter-reset:a;counter-increment:a #|contain:style|display:none
|list-style:inside|list-style:square|list-style:circle inside|list-style:lower-roman|list-style:disclosure-open|list-style:disclosure-closed inside
|list-style:"- "|font-size:#0px|direction:rtl|display:list-item|quotes:"(" ")" "[" "]"|writing-mode:vertical-rl`;
const GENERATED = `counter(a)|counters(a,".")|counter(a,upper-alpha) " "|counter(list-item)|open-quote|close-quote|no-open-quote|attr(style)|""|"a" / "b"
|linear-gradient(red,red)|url("${PICTURE("width='20' height='#0'")}")`;
const CONTROLS = `progress value=# max=#|progress|progress value=-#|meter value=0.# low=0.# high=0.# optimum=0.#|meter value=# min=# max=1#|meter value=0.# high=0.#
|input type=range value=#0|input type=range min=# max=1# step=#|input type=range min=# max=#.5 step=# value=#|input type=range step=any value=#.#|input value=abc size=#
|input placeholder=hint|input type=password value=abc|input type=number min=-#0 max=#00 step=0.#|input type=number value=#|input type=search value=a|input type=date
|input type=date value=2020-0#-1#|input type=time step=#|input type=time value=1#:0#|input type=month|input type=week|input type=datetime-local|input type=color
|input type=checkbox checked|input type=radio|input type=submit|input type=button value=ab|input type=file|input type=image alt=a|textarea rows=# cols=1#|textarea placeholder=a`;
const OPTIONS = `<option>a<option selected>longer|<optgroup label=group><option>a</optgroup><option label=b>c|<option hidden>hidden one<option>b||<option disabled>first<option>b<hr>`;
const CONTROL = `field-sizing:content|appearance:none|font-size:2#px|line-height:~|width:%%|height:~|padding:#px|border:#px solid|display:block|writing-mode:vertical-lr|direction:rtl|zoom:1.#`;
const LINES = 'solid|solid|double|dashed|hidden|none|ridge|inset';
const RULES = `column-rule:#px solid red|row-rule:#px solid blue|column-rule:#px solid red;row-rule:#px solid blue|column-rule-break:intersection;column-rule:2px solid
|row-rule-break:intersection;row-rule:2px solid|column-rule-break:none;column-rule:2px solid|gap:1#px 1#px`;
const MOVES = `translate:%% #px|rotate:#0deg|scale:1.# 0.#|transform:skew(#deg) translate(#0%,#px)|transform:rotateY(#0deg) translateZ(~)|transform-origin:%% %% #px
|transform-box:content-box|perspective:#00px;perspective-origin:%% %%|transform-style:preserve-3d|rotate:1 1 0 #0deg|transform:matrix(1,0.#,0,1,#,#)|${EDGES}`;
const PATHS = `ray(#0deg)|ray(2#0deg closest-corner at ~ %%)|ray(1#0deg sides at ~ ~)|ray(3#0deg sides at ~ ~)|ray(#0deg farthest-side contain)|ray(1#5deg farthest-corner)
|path("M# #L#0 #0H1#0")|path("M0 0Q#0 #0 1#0 0Z")|content-box|${SHAPES}`;
const ALONG =
  'offset-distance:%%|offset-distance:1#0%|offset-distance:-#0%|offset-rotate:#0deg|offset-rotate:reverse|offset-anchor:%% %%|offset-position:%% %%|offset-position:auto';
const ANCHORED = `top:anchor(bottom);left:anchor(#0%)|right:anchor(start);bottom:anchor(--a top,#px)|width:anchor-size(height)|justify-self:anchor-center|position-area:top left
|position-area:end span-start|position-area:center span-all|position-area:self-block-start|position-try:flip-block,flip-inline|position-try:most-width flip-start,flip-inline
|position-visibility:no-overflow|width:#00px|margin:#px|inset-inline-start:anchor(self-end)`;
const SUBGRID = `grid-column:1/-1|grid-row:span 2|grid-column:span 2|gap:#px|grid-template-columns:subgrid|grid-template-rows:subgrid|grid-template:subgrid [a]/subgrid [b] repeat(auto-fill,[a])|${EDGES}|${ANY_MODE}`;
const RUBY = `ruby-align:start|ruby-align:center|ruby-align:space-between|ruby-position:under|ruby-overhang:none|font-size:2#px|line-height:~|text-emphasis:dot|text-emphasis:circle;text-emphasis-position:under left
|text-combine-upright:all|text-orientation:upright|text-orientation:sideways|text-align:justify|text-align:end|width:#0px|height:1#0px|${ANY_MODE}`;
const SCROLLING = 'overflow:auto;width:#0px;height:#0px';

class ThemeWriter extends lists.PageWriter {
  styled(opening, styles, inner = '', always = '') {
    return this.element(opening, styles, inner, this.one(always));
  }

  words(...styles) {
    const piece = () =>
      this.random.oneIn(3) ? this.styled('b', [INLINE, ...styles], this.one(TEXTS)) : this.one(SENTENCES);
    return this.some(3, () => this.one('| |<i></i>| ') + piece());
  }

  tree(depth, styles, tags = 'div|div|b') {
    const inner = () => (depth > 0 && !this.random.oneIn(3) ? this.tree(depth - 1, styles, tags) : this.one(TEXTS));
    return this.styled(this.one(tags), styles, this.some(3, inner));
  }

  inColumns(inner) {
    return this.styled(
      'div',
      [COLUMNS, COLUMNS],
      inner,
      'columns:2;|columns:3;|columns:3;column-fill:auto;height:#0px;',
    );
  }

  rule(selector, ...styles) {
    return `<style>${selector}{${styles.map((list) => this.one(list)).join(';')}}</style>`;
  }

  cells(styles, cellStyles) {
    const cell = () =>
      this.styled(`td ${this.one('|||colspan=2|rowspan=2|rowspan=0|nowrap')}`, cellStyles, this.content(1));
    const row = () => this.styled('tr', styles, this.some(3, cell));
    const columns = this.styled(
      this.one('colgroup|colgroup span=2'),
      styles,
      this.random.several(2, () => `<col span=${this.one('1|2')} style="${this.one(styles[0])}">`).join(''),
    );
    return (
      this.one('||<caption>a</caption>') +
      columns +
      this.some(3, () => this.styled(this.one('tbody|tbody|thead|tfoot'), styles, this.some(2, row)))
    );
  }
}

const THEMES = [
  (w) => w.tree(2, [DISPLAYS, SIZES]),
  (w) => w.tree(2, [CONTAINING, POSITIONED, EDGES]),
  (w) =>
    w.rule('html', `${ANY_MODE}|overflow:hidden|contain:paint|height:100%`) +
    w.rule('body', `${ANY_MODE}|overflow:auto|contain:size|display:inline`, EDGES) +
    w.box(1, []),
  (w) =>
    w.styled(
      'div',
      [SIZES],
      w.box(1, []) + w.tree(1, [BLOCK, POSITIONED]),
      `${SCROLLING};|${SCROLLING};display:flex;|${SCROLLING};display:grid;`,
    ),
  (w) =>
    w.tree(
      2,
      [BLOCK, SIZES, 'margin:~ 0 #px|margin:-#px 0|clear:right|float:right;width:%%;height:~|overflow:hidden|height:0'],
      'div|div|div|b',
    ),
  (w) =>
    w.styled('details', [DISPLAYS], w.one('|<summary>a</summary>') + 'b', '') +
    w.styled('details open', [SIZES], w.tree(1, [], 'summary|div')) +
    w.styled('div contenteditable', [SIZES]),
  (w) => w.styled('p', [WRAPPING, WRAPPING], w.words(WRAPPING), 'width:1#0px;|width:#0px;|'),
  (w) =>
    w.styled('div', [WRAPPING], w.words(BLOCK) + w.tree(1, [BLOCK, WRAPPING]) + w.words(), 'width:1#0px;|float:left;'),
  (w) =>
    w.styled(
      'div',
      [TEXT, `${ANY_MODE}|${EDGES}`],
      w.words() + w.one('|<p>more words in a block</p>'),
      `${w.one(CLIPPED)};width:1#0px;height:1#0px;`,
    ),
  (w) =>
    w.rule('div::first-letter', LETTER, LETTER) +
    w.rule('div::first-line', 'font-size:2#px|color:blue|letter-spacing:#px|text-transform:uppercase|') +
    w.styled(
      'div',
      [TEXT, ANY_MODE],
      w.one('|| |<b></b>') + w.styled(w.one('b|p|span'), [BLOCK], w.one(SENTENCES)) + w.words(),
      'width:1#0px;',
    ),
  (w) =>
    w.rule(
      w.one('li::before|li::marker|div::after|b::before'),
      `content:${w.one(GENERATED)}`,
      `${DISPLAYS}|${COUNTING}||`,
    ) + w.tree(2, [COUNTING], 'ol|ol reversed|ol start=#|li|li|li value=#|div|b|q|ul'),
  (w) => w.some(3, () => `a${w.styled(w.one(CONTROLS), [CONTROL])}`),
  (w) =>
    w.some(2, () => `a${w.styled(w.one('select|select|select size=#|select multiple'), [CONTROL], w.one(OPTIONS))}`) +
    w.styled('button', [`${CONTROL}|${DISPLAYS}`, FLEX], w.content(1)),
  (w) => {
    const kinds = `img src="${w.one(PICTURES)}"|img srcset="${w.one(PICTURES).replaceAll(' ', '%20')} 2x"|img alt=text|img src=data:, alt=text|img src=data:, width=#0 height=#0|img src=data:, alt="" width=#0|img src=data:, alt=a width=# height=#|img|iframe|video|object|canvas`;
    const styles = `${SIZES}|object-fit:cover|object-view-box:inset(#px #%)|aspect-ratio:auto #/#|contain:size;contain-intrinsic-size:~ ~|display:block|zoom:2|position:absolute;inset:#px`;
    return w.styled(
      'div',
      [SIZES, FLEX],
      w.some(2, () => `a${w.styled(w.one(kinds), [styles, styles])}`),
      '||display:flex;|display:grid;',
    );
  },
  (w) => {
    const borders = ['top', 'left', 'bottom', 'right']
      .map((side) => `border-${side}:#px ${w.one(LINES)} ${w.one('red|blue|green')}`)
      .join('|');
    return w.styled(
      'table',
      [borders, ANY_MODE],
      w.cells([`${borders}|visibility:collapse`], [borders, borders]),
      'border-collapse:collapse;',
    );
  },
  (w) =>
    w.styled(
      'table',
      [SIZES, 'table-layout:fixed|border-spacing:#px|float:left|height:1#0px'],
      w.cells(
        ['width:%%|height:%%|visibility:collapse|position:relative;top:#px'],
        [`${SIZES}|vertical-align:baseline|${ANY_MODE}`],
      ),
    ),
  (w) =>
    w.inColumns(
      w.one(TEXTS) +
        w.styled(
          'table',
          [`${BREAKS}|border-collapse:collapse|border-spacing:#px|${EDGES}`],
          w.cells([`${BREAKS}|break-inside:avoid`], [`${BREAKS}|border:#px solid|vertical-align:top`]),
        ),
    ),
  (w) =>
    w.styled(
      'div',
      [FLEX, SIZES],
      w.some(8, () => w.styled('p', [FLEX_ITEM], '', 'width:~;height:1#px;')),
      'display:flex;flex-wrap:wrap balance;width:1#0px;|display:flex;flex-wrap:balance;flex-line-count:3;float:left;|display:flex;flex-flow:column wrap balance;height:#0px;',
    ),
  (w) =>
    w.styled(
      'div',
      [
        '-webkit-box-orient:vertical|-webkit-box-pack:justify|-webkit-box-align:center|-webkit-box-direction:reverse',
        SIZES,
      ],
      w.some(3, () => w.box(0, ['-webkit-box-flex:#|-webkit-box-ordinal-group:#'])),
      'display:-webkit-box;',
    ),
  (w) =>
    w.styled(
      'div',
      [RULES, RULES, FLEX],
      w.some(6, () => w.styled('p', [FLEX_ITEM], 'a', 'width:~;')),
      'display:flex;flex-wrap:wrap;gap:1#px;width:1#0px;',
    ),
  (w) =>
    w.styled(
      'div',
      [RULES, RULES, GRID],
      w.some(6, () => w.styled('p', [GRID_ITEM], 'a')),
      'display:grid;grid-template-columns:~ ~ auto;gap:1#px;',
    ),
  (w) => {
    const items = () => w.some(3, () => w.styled('p', [GRID_ITEM, `${EDGES}|${POSITIONED}`], w.one(TEXTS)));
    const subgrid = () =>
      w.styled(
        'div',
        [SUBGRID, SUBGRID],
        items(),
        'display:grid;grid:subgrid/subgrid;grid-area:span 2/span 2;|display:grid;grid-template-columns:subgrid;grid-column:span 2;',
      );
    return w.styled('div', [GRID, GRID], w.some(2, subgrid) + items(), 'display:grid;position:relative;');
  },
  (w) =>
    w.styled(
      'div',
      [GRID, GRID, SIZES],
      w.some(4, () =>
        w.styled(
          'p',
          [GRID_ITEM, `${POSITIONED}|${SIZES}|${ANY_MODE}|grid-area:x|grid-column:x-end/span a|grid-row:-#`],
          w.one(TEXTS),
        ),
      ),
      `display:grid;position:relative;|display:inline-grid;grid-template-areas:'x x' '. y';`,
    ),
  (w) =>
    w.styled(
      'div',
      [FLEX, FLEX, SIZES],
      w.some(3, () =>
        w.box(1, [`${FLEX_ITEM}|${ANY_MODE}|${POSITIONED}|height:stretch|min-height:min-content|flex-basis:content`]),
      ),
      'display:flex;|display:inline-flex;',
    ),
  (w) => {
    const float = () =>
      w.styled(
        'p',
        [EDGES, 'shape-margin:#px|shape-image-threshold:0.#'],
        '',
        `float:${w.one('left|right')};width:#0px;height:#0px;shape-outside:${w.one(`${w.one(SHAPES)} ${w.one(`${BOXES}|`)}|${w.one(BOXES)}|linear-gradient(#0deg,red,transparent)`)};`,
      );
    return w.styled(
      'div',
      [ANY_MODE],
      w.some(2, float) + '<i></i>'.repeat(24),
      'width:160px;height:160px;line-height:10px;font-size:5px;',
    );
  },
  (w) =>
    w.styled(
      'p',
      [EDGES, EDGES, 'overflow:clip;overflow-clip-margin:content-box #px|background-clip:content-box'],
      w.one(SENTENCES),
      `width:#0px;height:#0px;clip-path:${w.one(`${w.one(SHAPES)} ${w.one(`${BOXES}|`)}|${w.one(BOXES)}|none`)};`,
    ),
  (w) => w.tree(1, [MOVES, MOVES, 'width:#0px']),
  (w) =>
    w.styled(
      'div',
      [EDGES],
      w.styled('p', [ALONG, ALONG, EDGES], '', `width:2#px;height:1#px;offset-path:${w.one(PATHS)};`),
      'width:1#0px;height:1#0px;margin:~;',
    ),
  (w) => {
    const anchor = () =>
      w.styled(
        w.one('p|b'),
        [`${EDGES}|${MOVES}|anchor-scope:--a|position:absolute`],
        'a b',
        'anchor-name:--a;width:~;margin:~;',
      );
    return w.styled(
      'div',
      [ANY_MODE, EDGES],
      w.some(2, anchor) + w.styled('p', [ANCHORED, ANCHORED, ANY_MODE], 'ab', 'position:absolute;position-anchor:--a;'),
      'position:relative;width:2#0px;height:1#0px;',
    );
  },
  (w) => {
    const ruby = () =>
      w.styled(
        'ruby',
        [RUBY],
        w.some(2, () => `${w.one('a|base text||12')}${w.styled('rt', [RUBY], w.one('b|an annotation|c d'))}`),
      );
    return w.some(2, () =>
      w.styled(
        'p',
        [RUBY, RUBY],
        w.some(4, () => (w.random.oneIn(2) ? ruby() : w.styled('b', [RUBY], w.one('12|a b|2024| ')) + w.one(TEXTS))),
      ),
    );
  },
  (w) =>
    w.styled(
      'div',
      [RUBY],
      w.some(3, () => w.styled('b', [RUBY], w.one('1|12|2024|a b'), 'text-combine-upright:all;') + w.one(TEXTS)),
      'writing-mode:vertical-rl;|writing-mode:vertical-lr;',
    ),
  (w) =>
    w.inColumns(
      w.tree(
        2,
        [BREAKS, `${POSITIONED}|position:relative|position:absolute;height:1#0px;width:~|position:absolute;top:1#0px`],
        'div|div|div|b',
      ),
    ),
  (w) => w.inColumns(w.tree(2, [`${BREAKS}|break-after:column|break-before:avoid`, `${BLOCK}|${SIZES}`], 'div')),
  (w) =>
    w.inColumns(
      w.one(TEXTS) +
        w.inColumns(w.tree(1, [BREAKS, `${EDGES}|${POSITIONED}`], 'div')) +
        w.tree(1, [BREAKS, 'column-span:all|display:list-item'], 'div'),
    ),
  (w) =>
    w.styled(
      'div',
      [COLUMNS, `${ANY_MODE}|${SIZES}|display:list-item|float:left|display:inline-block`],
      w.tree(2, [`${BREAKS}|column-span:all`, EDGES], 'div'),
      'columns:3;column-rule:#px solid;|columns:#0px;column-rule:#px solid;',
    ),
  (w) =>
    w.inColumns(
      w.one(TEXTS) +
        w.styled(
          'div',
          [`${FLEX}|${GRID}`, `${EDGES}|${BREAKS}`],
          w.some(4, () => w.tree(1, [BREAKS, `${FLEX_ITEM}|${GRID_ITEM}`], 'div')),
          'display:flex;|display:flex;flex-flow:column;|display:flex;flex-wrap:wrap;|display:grid;',
        ),
    ),
  (w) =>
    w.inColumns(
      w.styled('p', [`${BREAKS}|${TEXT}`], w.words(`${BLOCK}|${BREAKS}`)) +
        w.styled('fieldset', [BREAKS, EDGES], w.styled('legend', [BREAKS], 'a') + w.words()),
    ),
  (w) =>
    w.rule(
      'p::scroll-marker',
      'content:"o"|content:"";width:#px;height:#px;display:block|content:none',
      'background:red',
    ) +
    w.rule(`div::scroll-button(${w.one('*|left|down|inline-end|block-start')})`, 'content:"b"|content:none') +
    w.styled(
      'div',
      [BLOCK],
      w.some(3, () => w.styled('p', [SIZES], 'a')),
      `${SCROLLING};scroll-marker-group:${w.one('before|after|none')};`,
    ) +
    '<b>a</b>',
];

const TINTS = 'div,p,td,li{background:#0000ff18}';
const QUIRKS_EVERY = 7;

export function themedPage(seed) {
  const writer = new ThemeWriter(seed);
  writer.extra = '';
  const html = caseDocument(THEMES[seed % THEMES.length](writer)).replace('</style>', `${TINTS}</style>`);
  return writer.random.oneIn(QUIRKS_EVERY) ? html.replace('<!doctype html>', '') : html;
}
