const ALIASES: Record<string, string> = {
  'word-wrap': 'overflow-wrap',
  'font-width': 'font-stretch',
  'grid-gap': 'gap',
  '-webkit-text-combine': 'text-combine-upright',
  'grid-row-gap': 'row-gap',
  'grid-column-gap': 'column-gap',
  '-webkit-line-break': 'line-break',
};
const ALSO_PREFIXED =
  /^-webkit-(align-|initial-letter|animation|shape-|appearance|backface|background-(clip|origin|size)|border-.*radius|border-image$|box-(shadow|sizing|decoration)|clip-path|column(?!-break)|filter|flex|font-feature|hyphenate-char|justify-content|mask(?!-box)|opacity|order|perspective|text-emphasis|text-orientation|ruby-position|transform|writing-mode)/;

const OLD_SIDES: Record<string, string> = {
  start: 'inline-start',
  end: 'inline-end',
  before: 'block-start',
  after: 'block-end',
};
const OLD_LOGICAL =
  /^-webkit-(?:(margin|padding|border)-(start|end|before|after)|((?:min-|max-)?)logical-(width|height))/;

/** The standard name of a property that Chromium also knows under another. */
export function canonicalName(name: string): string {
  if (Object.hasOwn(ALIASES, name)) return ALIASES[name];
  if (!name.startsWith('-')) return name;
  if (ALSO_PREFIXED.test(name)) return name.slice('-webkit-'.length);
  return name.replace(OLD_LOGICAL, (_, family: string, side: string, bound: string, size: string) =>
    family ? `${family}-${OLD_SIDES[side]}` : `${bound}${size === 'width' ? 'inline' : 'block'}-size`,
  );
}
