import { type ComputedStyle, withOverrides } from '../../../style/index.js';
import type { Box } from '../box.js';
import { type ControlBuilder, emptyPart } from './control-builder.js';

/** In CSS pixels. */
const RANGE_WIDTH = 129;
const RANGE_HEIGHT = 16;
const TICKS_HEIGHT = 6;
const GAUGE = { baseline: 'border-edge', isCompressible: true } as const;

function fractionOf(value: number, min: number, max: number): number {
  return max > min ? Math.max(0, Math.min(1, (value - min) / (max - min))) : 0;
}

export function progress(control: ControlBuilder): Box {
  const fraction = fractionOf(control.numberAttribute('value', 0), 0, control.numberAttribute('max', 1));
  return control.finish('progress', GAUGE, [], fraction);
}

export function meter(control: ControlBuilder): Box {
  const [min, max] = [control.numberAttribute('min', 0), control.numberAttribute('max', 1)];
  return control.finish('meter', GAUGE, [], fractionOf(control.numberAttribute('value', 0), min, max));
}

export function range(control: ControlBuilder): Box {
  const [min, max] = [control.numberAttribute('min', 0), control.numberAttribute('max', 100)];
  const fraction = fractionOf(control.numberAttribute('value', (min + max) / 2), min, max);
  const inlineSize = control.units(RANGE_WIDTH);
  const { sliderThumb } = control.styles;
  if (!control.isNative && sliderThumb?.appearance === 'none') {
    const thumb = styledThumb(sliderThumb, control.style, fraction);
    return control.finish('range', { ...GAUGE, inlineSize, centersContent: 'unsafe' }, [thumb], fraction);
  }
  const blockSize = control.units(RANGE_HEIGHT + (control.element.hasAttribute('list') ? TICKS_HEIGHT : 0));
  return control.finish('range', { ...GAUGE, inlineSize, blockSize }, [], fraction);
}

/** A thumb that the page draws itself. */
function styledThumb(thumb: ComputedStyle, track: ComputedStyle, fraction: number): Box {
  const offset = { percent: 100 * fraction, pixels: typeof thumb.width === 'number' ? -fraction * thumb.width : 0 };
  const side = track.direction === 'rtl' ? 'right' : 'left';
  return emptyPart(withOverrides(thumb, { position: 'relative', [side]: offset }));
}
