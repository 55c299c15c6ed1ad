/** Properties that mean nothing in a still picture of one page. They are valid, and skipped without a word. */
const IRRELEVANT = new RegExp(
  `^(?:-webkit-)?(?:${[
    'animation-range.*|transition.*|view-transition.*|(?:view|scroll)-timeline.*|timeline-scope|interpolate-size',
    'caret.*|user-select|user-drag|user-modify|touch-action|tap-highlight-color|speak.*|app-region',
    'scroll-behavior|scroll-snap-stop|overscroll-behavior.*|overflow-anchor|scrollbar-color',
    'text-size-adjust|font-smoothing|color-rendering|enable-background|overlay|reading-(?:flow|order)',
    'interest-delay.*|timeline-trigger.*|trigger-scope|scroll-axis-lock|window-drag|buffered-rendering|dynamic-range-limit',
    '(?:print-)?color-adjust|forced-color-adjust',
  ].join('|')})$`,
);

export const isIrrelevant = (name: string): boolean => IRRELEVANT.test(name);

const PREFIXED_IN_CHROMIUM =
  /^-webkit-(?:mask-box-image|border-(?:horizontal|vertical)-spacing|(?:transform|perspective)-origin-)/;

/** Whether skipping a declaration may make the page differ from Chromium's, which skips other engines' hacks too. */
export function deservesWarning(name: string, value: string): boolean {
  if (/^(?:[-_]|mso-|supported-color-schemes|font-display|src$)/.test(name)) return PREFIXED_IN_CHROMIUM.test(name);
  if (/-webkit-cross-fade\(/i.test(value)) return true;
  return !/^(?:none|auto|normal|initial|inherit|unset)$|(?:^|[\s,])-(?:moz|ms|o|webkit)-|\\9$|^progid:|^alpha\(/i.test(
    value,
  );
}

const LONGEST_QUOTE = 80;
const quoted = (name: string, value: string): string =>
  `"${name}: ${value.slice(0, LONGEST_QUOTE).replace(/\s+/g, ' ')}"`;

export const unknownPropertyMessage = (name: string): string =>
  `The property "${name}" is not supported, and was skipped`;
export const skippedValueMessage = (name: string, value: string): string =>
  `${quoted(name, value)} is not supported, and was skipped`;

/** Values that are valid, and that change what Chromium draws but not what is drawn here. */
const WITHOUT_EFFECT = new Map([
  ['animation-timeline', /^(?!(?:auto|none|initial|inherit|unset)$)/i],
  ['container-type', /scroll-state|anchored/i],
  ['font-variant-emoji', /^(?:text|emoji)$/i],
  ['image-orientation', /^none$/i],
  ['text-rendering', /^optimizespeed$/i],
  ['word-break', /^auto-phrase$/i],
]);

/** Beside `var()`, a value is not checked until an element uses it. These would then fail without a word. */
const UNKNOWN_FUNCTION = /(?<![\w-])(?:random|(?:-webkit-)?cross-fade|paint|--[\w-]+)\(/i;

/** Undefined for a valid declaration that does what it says. */
export function noEffectMessage(name: string, value: string): string | undefined {
  if (UNKNOWN_FUNCTION.test(value) && !/["']|url\(/.test(value)) return skippedValueMessage(name, value);
  return WITHOUT_EFFECT.get(name)?.test(value) ? `${quoted(name, value)} has no effect` : undefined;
}
