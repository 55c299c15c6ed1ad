import { type FontProperties, getGlyphsUnicode, host, StandardEncoding, WinAnsiEncoding } from '#pdfjs';

/**
 * pdf.js's stand-ins for Helvetica, Times and Courier serve Western European text alone. Without its file, a font is
 * drawn by its characters, from the substitute fonts.
 */
export function adaptStandardFonts(): void {
  const western = new Set([...StandardEncoding, ...WinAnsiEncoding, '.notdef']);
  const isBeyond = (glyph: string): boolean =>
    !western.has(glyph) && (glyph in getGlyphsUnicode() || /^uni/.test(glyph));
  host.rejectsFontFile = ({ isInternalFont, name, composite, differences }: FontProperties) =>
    Boolean(isInternalFont) &&
    !/symbol|dingbats/i.test(name) &&
    (composite || [...differences.values()].some(isBeyond));
}
