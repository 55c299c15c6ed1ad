import { fromPixels, fromPixelsCeil, saturate } from '../../../geometry/layout-unit.js';
import { anonymousStyle } from '../../../style/index.js';
import type { Box } from '../box.js';
import { type ControlBuilder, ONE_LINE, textPart } from './control-builder.js';
import { singleLineValueOf } from './text-fields.js';

/** What an empty field shows, and the widest that it can. Each of its parts has a pixel of padding on both sides. */
const FORMATS = {
  date: { empty: 'mm/dd/yyyy', widest: 'mm/00/0000', parts: 3 },
  time: { empty: '--:-- --', widest: '00:00 AM', parts: 3 },
  month: { empty: '--------- ----', widest: 'September 0000', parts: 2 },
  week: { empty: 'Week --, ----', widest: 'Week 00, 0000', parts: 2 },
  'datetime-local': { empty: 'mm/dd/yyyy, --:-- --', widest: 'mm/00/0000, 00:00 AM', parts: 6 },
};

export function isDateType(type: string): type is keyof typeof FORMATS {
  return Object.hasOwn(FORMATS, type);
}

export function dateField(control: ControlBuilder, type: keyof typeof FORMATS): Box {
  const { element, style } = control;
  const { fontSize, effectiveZoom: zoom } = style;
  const { empty, widest, parts } = FORMATS[type];
  // The picker's icon, with its padding and the gap before it.
  const [icon, gap] = type === 'time' ? [fontSize * 1.05 + 6 * zoom, 8 * zoom] : [fontSize + 4 * zoom, 16 * zoom];
  const beforePeriod = widest.endsWith('AM') ? -0.3 * fontSize : 0;
  const inlineSize = fromPixelsCeil(control.widthOf(widest) + 2 * parts * zoom + beforePeriod + icon + gap);
  const blockSize = Math.max(fromPixels(icon), saturate(control.lineHeight + control.units(2)));
  const shown = textPart(
    anonymousStyle(style, { ...ONE_LINE, paddingLeft: zoom }),
    singleLineValueOf(element) || empty,
  );
  return control.finish('text-field', { centersContent: 'unsafe', isCompressible: true, inlineSize, blockSize }, [
    shown,
  ]);
}
