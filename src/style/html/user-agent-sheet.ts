import { type DocumentMode, HTML_NAMESPACE, MATHML_NAMESPACE, SVG_NAMESPACE } from '../../dom/node.js';
import { plainSource } from '../properties/declarations.js';
import { StyleSheet } from '../sheets/style-sheet.js';
import { PART_RULES } from './control-parts.js';
import { CONTROL_RULES } from './control-rules.js';

const NAMESPACES = `@namespace "${HTML_NAMESPACE}"; @namespace svg "${SVG_NAMESPACE}"; @namespace math "${MATHML_NAMESPACE}";`;

/** https://html.spec.whatwg.org/multipage/rendering.html, with the values that Chromium computes. */
const RULES = `
html, body, dialog, details, fieldset, legend, optgroup, option, frameset, frame { display: block }
address, article, aside, blockquote, center, dd, dir, div, dl, dt, figcaption, figure, footer, form, h1, h2, h3, h4, h5,
h6, header, hgroup, hr, legend, listing, main, menu, nav, ol, p, plaintext, pre, search, section, summary, ul, xmp {
  display: block; unicode-bidi: isolate;
}
area, base, basefont, datalist, head, link, meta, noembed, noframes, param, rp, script, style, template, title { display: none }
[hidden]:not([hidden='until-found' i], embed), dialog:not([open]), [popover]:not(dialog[open]) { display: none }
[hidden='until-found' i] { content-visibility: hidden }
audio:not([controls]) { display: none !important }
slot { display: contents }
[inert] { interactivity: inert }
[dir], bdi, output, li, table, caption, colgroup, col, thead, tbody, tfoot, tr, td, th { unicode-bidi: isolate }
bdo, bdo[dir] { unicode-bidi: isolate-override }
pre[dir='auto'], textarea[dir='auto'] { unicode-bidi: plaintext }
[contenteditable]:not([contenteditable='false' i]) { overflow-wrap: break-word }

body { margin: 8px }
p, dl, blockquote, ul, ol, menu, dir, pre, listing, xmp, plaintext { margin-block: 1__qem }
figure { margin-block: 1em }
blockquote, figure { margin-inline: 40px }
dd { margin-inline-start: 40px }
center { text-align: -webkit-center }
hr { color: gray; border: 1px inset; margin-block: 0.5em; margin-inline: auto; overflow: hidden }
h1 { font-size: 2em; margin-block: 0.67__qem }
h2 { font-size: 1.5em; margin-block: 0.83__qem }
h3 { font-size: 1.17em; margin-block: 1__qem }
h4 { margin-block: 1.33__qem }
h5 { font-size: 0.83em; margin-block: 1.67__qem }
h6 { font-size: 0.67em; margin-block: 2.33__qem }
h1, h2, h3, h4, h5, h6, th { font-weight: bold }

b, strong { font-weight: bolder }
address, cite, dfn, em, i, var { font-style: italic }
code, kbd, samp, tt, pre, listing, xmp, plaintext { font-family: monospace }
pre, listing, xmp, plaintext { white-space: pre }
big { font-size: larger }
small, sub, sup { font-size: smaller }
sub { vertical-align: sub }
sup { vertical-align: super }
u, ins { text-decoration: underline }
s, strike, del { text-decoration: line-through }
abbr[title], acronym[title] { text-decoration: dotted underline }
mark { background-color: mark; color: marktext }
nobr { white-space: nowrap }
q::before { content: open-quote }
q::after { content: close-quote }
ruby { display: ruby; text-indent: 0 }
ruby > rt { display: ruby-text; font-size: 50%; text-align: start }
rt { line-height: normal; text-emphasis: none; text-indent: 0 }
a:any-link { color: linktext; text-decoration: underline; cursor: pointer }
a:any-link:active { color: activetext }
:focus-visible { outline: auto 1px -webkit-focus-ring-color }
a:any-link:focus-visible { outline-offset: 1px }
html:focus-visible, body:focus-visible, iframe:focus-visible { outline: none }
marquee { display: inline-block; overflow: hidden; white-space: nowrap; width: stretch; text-align: initial }

li { display: list-item }
ul, ol, menu, dir { padding-inline-start: 40px }
ul, menu, dir { list-style-type: disc }
ol { list-style-type: decimal }
:is(ul, ol, menu, dir) ul, :is(ul, ol, menu, dir) menu, :is(ul, ol, menu, dir) dir { list-style-type: circle }
:is(ul, ol, menu, dir) :is(ul, ol, menu, dir) ul { list-style-type: square }
:is(ul, ol, menu, dir, dl) ul, :is(ul, ol, menu, dir, dl) ol, :is(ul, ol, menu, dir, dl) dl,
:is(ul, ol, menu, dir, dl) menu, :is(ul, ol, menu, dir, dl) dir { margin-block: 0 }

table { display: table; box-sizing: border-box; border-collapse: separate; border-spacing: 2px; text-indent: 0 }
caption { display: table-caption; text-align: -webkit-center }
colgroup { display: table-column-group }
col { display: table-column }
thead { display: table-header-group }
tbody { display: table-row-group }
tfoot { display: table-footer-group }
tr { display: table-row }
td, th { display: table-cell; padding: 1px }
th { text-align: -internal-center }
tr, td, th { vertical-align: inherit }
thead, tbody, tfoot, table > tr { vertical-align: middle }
thead, tbody, tfoot, tr { border-color: inherit }
@media print { thead, tfoot { break-inside: avoid } }

img, video, canvas { overflow: clip; overflow-clip-margin: content-box }
iframe, embed, object { overflow: clip !important; overflow-clip-margin: content-box !important }
iframe { border: 2px inset }
video { object-fit: contain }
audio { width: 300px; height: 54px }
svg|svg:not(:root), svg|symbol, svg|image, svg|marker, svg|pattern, svg|foreignObject { overflow: hidden }
svg|svg { overflow-clip-margin: content-box }
svg|text, svg|foreignObject { display: block }
svg|* { transform-origin: 0 0 }
svg|text { white-space: nowrap }
math|math[display='block' i] { display: block; text-align: center }
math|annotation, math|annotation-xml { display: none }

details > summary:first-of-type { display: list-item; counter-increment: list-item 0; list-style: disclosure-closed inside }
details[open] > summary:first-of-type { list-style-type: disclosure-open }
details::details-content { display: block; content-visibility: hidden }
details[open]::details-content { content-visibility: visible }
dialog {
  position: absolute; inset-inline: 0; width: fit-content; height: fit-content; margin: auto; border: solid;
  padding: 1em; background-color: canvas; color: canvastext;
}
[popover] {
  position: fixed; inset: 0; width: fit-content; height: fit-content; margin: auto; border: solid; padding: 0.25em;
  overflow: auto; background-color: canvas; color: canvastext;
}
`;

/** https://quirks.spec.whatwg.org/ */
const QUIRKS = `
table {
  font-weight: initial; font-style: initial; font-variant: initial; font-size: initial; line-height: initial;
  white-space: initial; text-align: initial;
}
form { margin-block-end: 1__qem }
li { list-style-position: inside }
li :is(dir, menu, ol, ul) { list-style-position: outside }
:is(dir, menu, ol, ul) :is(dir, menu, ol, ul, li) { list-style-position: unset }
input:not([type='image']), textarea { box-sizing: border-box }
img[align='left'] { margin-right: 3px }
img[align='right'] { margin-left: 3px }
`;

let standard: StyleSheet | undefined;
let quirks: StyleSheet | undefined;

export function userAgentSheets(mode: DocumentMode): StyleSheet[] {
  standard ??= new StyleSheet(plainSource(NAMESPACES + RULES + CONTROL_RULES + PART_RULES));
  return mode === 'quirks' ? [standard, (quirks ??= new StyleSheet(plainSource(NAMESPACES + QUIRKS)))] : [standard];
}
