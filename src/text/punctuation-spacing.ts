// https://www.w3.org/TR/css-text-4/#fullwidth-collapsing
const OPENING = /[〈《「『【〔〖〘〚〝（［｛｟]/;
const CLOSING = /[〉》」』】〕〗〙〛〞〟）］｝｠]/;
const MIDDLE = /[\u00B7\u2027\u3000・：；]/;
const DOT = /[、。，．]/;
const FULL_WIDTH_PUNCTUATION = /[\u3001-\u301F\uFF08-\uFF60]/g;
/** Traditional Chinese centres its commas and full stops. */
const CENTRES_DOTS = /^zh-(hant|tw|hk|mo)/;

/** The offsets of full-width marks that give up their blank half, as the mark beside them has one too. */
export function halvedPunctuation(text: string, language: string): number[] {
  if (text.search(FULL_WIDTH_PUNCTUATION) < 0) return [];
  const isClosing = (mark: string): boolean => CLOSING.test(mark) || (DOT.test(mark) && !CENTRES_DOTS.test(language));
  const isSpaced = (mark: string): boolean => CLOSING.test(mark) || DOT.test(mark) || MIDDLE.test(mark);
  const offsets: number[] = [];
  for (const { 0: mark, index } of text.matchAll(FULL_WIDTH_PUNCTUATION)) {
    const [before, after] = [text.charAt(index - 1), text.charAt(index + 1)];
    const isHalved = OPENING.test(mark)
      ? isSpaced(before) || /\p{Ps}/u.test(before)
      : isClosing(mark) && (isSpaced(after) || /\p{Pe}/u.test(after));
    if (isHalved) offsets.push(index);
  }
  return offsets;
}

export function isOpeningPunctuation(mark: string): boolean {
  return OPENING.test(mark);
}
