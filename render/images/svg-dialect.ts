// What browsers read in SVG and librsvg does not, rewritten in terms that it does.
import { colorText } from '../../src/paint/images/svg-declarations.js';
import { parseColorText } from '../../src/style/index.js';

export const PIXELS_PER_PHYSICAL_UNIT: Record<string, number> = {
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
  pt: 4 / 3,
  pc: 16,
};

const TAG_OR_SHEET = /<style\b[^<>]*>(?:<!\[CDATA\[)?[^<]*|<[a-z][^<>]*/gi;
/** librsvg has 90 pixels to the inch. */
const PHYSICAL_LENGTH = /(?<=["'\s:,])(-?[\d.]{1,20})(in|cm|mm|pt|pc)(?=["'\s;,}])/g;
const COLOR_FUNCTION = /\b(?:(?:ok)?l(?:ab|ch)|hwb|color|rgba?|hsla?)\([^()]{1,200}\)/gi;

export function inRendererDialect(markup: string): string {
  return markup.replace(TAG_OR_SHEET, (part) =>
    part
      .replace(
        PHYSICAL_LENGTH,
        (_, number: string, unit: string) => `${Number(number) * PIXELS_PER_PHYSICAL_UNIT[unit]}px`,
      )
      .replace(COLOR_FUNCTION, (text) => {
        const color = /^rgba?\([\d.,]+\)$/.test(text) ? undefined : parseColorText(text);
        return color ? colorText(color) : text;
      }),
  );
}
