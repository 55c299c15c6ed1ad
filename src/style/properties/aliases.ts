const ALIASES: Record<string, string> = {
  'word-wrap': 'overflow-wrap',
  'font-width': 'font-stretch',
  'grid-gap': 'gap',
  '-webkit-text-combine': 'text-combine-upright',
  'grid-row-gap': 'row-gap',
  'grid-column-gap': 'column-gap',
  '-webkit-margin-start': 'margin-inline-start',
  '-webkit-margin-end': 'margin-inline-end',
  '-webkit-margin-before': 'margin-block-start',
  '-webkit-margin-after': 'margin-block-end',
  '-webkit-padding-start': 'padding-inline-start',
  '-webkit-padding-end': 'padding-inline-end',
};
const ALSO_PREFIXED =
  /^-webkit-(align-|initial-letter|animation|shape-|appearance|backface|background-(clip|origin|size)|border-.*radius|border-image$|box-(shadow|sizing|decoration)|clip-path|column(?!-break)|filter|flex|font-feature|hyphenate-char|justify-content|mask(?!-box)|opacity|order|perspective|text-emphasis|text-orientation|ruby-position|transform|writing-mode)/;

/** The standard name of a property that Chromium also knows under another. */
export function canonicalName(name: string): string {
  if (Object.hasOwn(ALIASES, name)) return ALIASES[name];
  return name.startsWith('-') && ALSO_PREFIXED.test(name) ? name.slice('-webkit-'.length) : name;
}
