import type { ComputedStyle } from '../style/computed-style.js';

const MASKS = { disc: '•', circle: '◦', square: '■' };
/** Languages whose case mappings differ from the default ones. */
const SPECIAL_CASING = /^(tr|az|lt|el)(?=-|$)/;
const WORD_START = /(?<![\p{L}\p{N}\p{M}_]|\p{L}['’.])\p{Ll}/gu;

/** `before` is the text that precedes it in the paragraph, of which the last two characters are enough. */
export function transformText(text: string, style: ComputedStyle, before: string): string {
  if (style.webkitTextSecurity !== 'none') return MASKS[style.webkitTextSecurity].repeat([...text].length);
  const locale = SPECIAL_CASING.exec(style.language)?.[0] ?? 'en';
  switch (style.textTransform) {
    case 'none':
      return text;
    case 'uppercase':
      return text.toLocaleUpperCase(locale);
    case 'lowercase':
      return text.toLocaleLowerCase(locale);
    case 'capitalize': {
      const capitalize = (letter: string, at: number): string =>
        at < before.length ? letter : letter.toLocaleUpperCase(locale);
      return (before + text).replace(WORD_START, capitalize).slice(before.length);
    }
  }
}
