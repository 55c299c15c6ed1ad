import { type LengthOrAuto, percentage } from '../../../style/values.js';
import { LogicalStyle } from '../../writing-modes/to-logical.js';
import { inlineSizeOverride, toPhysicalEdges } from '../../writing-modes/to-physical.js';
import type { Box } from '../box.js';
import type { Children, ControlBuilder } from './control-builder.js';

/** In CSS pixels. */
const RANGE_WIDTH = 129;
const THUMB_SIDE = 16;

const METER_REGIONS = ['optimum', 'suboptimum', 'even-less-good'];
const NATIVE = { baseline: 'border-edge', isCompressible: true } as const;
const BUILT = { isCompressible: true } as const;

function fractionOf(value: number, min: number, max: number): number {
  return max > min ? Math.max(0, Math.min(1, (value - min) / (max - min))) : 0;
}

function bar(control: ControlBuilder, kind: string, value: string, fraction: number): Box[] {
  const filled = (): Box[] =>
    control.part(value, undefined, inlineSizeOverride(control.style, percentage(100 * fraction)));
  return control.part(`-webkit-${kind}-inner-element`, () => control.part(`-webkit-${kind}-bar`, filled));
}

export function progress(control: ControlBuilder, children: Children): Box {
  const max = control.numberAttribute('max', 1);
  const fraction = fractionOf(control.numberAttribute('value', 0), 0, max > 0 ? max : 1);
  if (control.looksNative('progress')) return control.finish('progress', NATIVE, [], fraction);
  return control.finish(undefined, BUILT, children(bar(control, 'progress', '-webkit-progress-value', fraction)));
}

/** https://html.spec.whatwg.org/multipage/form-elements.html#the-meter-element */
export function meter(control: ControlBuilder, children: Children): Box {
  const [min, max] = [control.numberAttribute('min', 0), control.numberAttribute('max', 1)];
  const read = (name: string, fallback: number): number =>
    fractionOf(control.numberAttribute(name, fallback), min, max);
  const [value, low, optimum] = [read('value', 0), read('low', min), read('optimum', (min + max) / 2)];
  const high = Math.max(low, read('high', max));
  let region = Number(value < low || value > high);
  if (optimum < low) region = Number(value > low) + Number(value > high);
  if (optimum > high) region = Number(value < high) + Number(value < low);
  const hasOwnParts = [...control.styles.parts!.values()].some(({ hasAuthorBackground }) => hasAuthorBackground);
  if (hasOwnParts || !control.looksNative('meter'))
    return control.finish(
      undefined,
      BUILT,
      children(bar(control, 'meter', `-webkit-meter-${METER_REGIONS[region]}-value`, value)),
    );
  control.box.widget = { ...control.widget('meter', value), region };
  return control.finish(undefined, NATIVE, []);
}

/** https://html.spec.whatwg.org/multipage/input.html#range-state-(type=range) */
function sliderFraction(control: ControlBuilder): number {
  const [min, max] = [control.numberAttribute('min', 0), control.numberAttribute('max', 100)];
  const value = Math.max(min, Math.min(max, control.numberAttribute('value', (min + max) / 2)));
  const step = control.numberAttribute('step', 1);
  if (control.element.getAttribute('step') === 'any' || step <= 0) return fractionOf(value, min, max);
  const base = control.numberAttribute('min', control.numberAttribute('value', 0));
  const stepped = base + Math.round((value - base) / step) * step;
  return fractionOf(stepped > max + step / 2 ** 20 ? stepped - step : stepped, min, max);
}

function thumb(control: ControlBuilder, fraction: number): Box[] {
  const name = '-webkit-slider-thumb';
  const style = control.partStyle(name);
  const isNative = style.appearance !== 'none';
  const side = THUMB_SIDE * style.effectiveZoom;
  const { inlineSize, writingMode } = LogicalStyle.of(style);
  const length = isNative ? side : inlineSize;
  const offset = { percent: 100 * fraction, pixels: typeof length === 'number' ? -fraction * length : 0 };
  const insets = toPhysicalEdges<LengthOrAuto>(
    { inlineStart: length === 'auto' ? 0 : offset, inlineEnd: 'auto', blockStart: 'auto', blockEnd: 'auto' },
    writingMode,
  );
  const start = writingMode.sides.inlineStart;
  const boxes = control.part(name, undefined, {
    position: 'relative',
    ...(style.position === 'relative' ? { [start]: insets[start] } : insets),
    ...(isNative && { width: side, height: side }),
  });
  for (const box of isNative ? boxes : []) box.widget = control.widget('range-thumb');
  return boxes;
}

export function range(control: ControlBuilder, children: Children): Box {
  const fraction = sliderFraction(control);
  const track = (): Box[] => control.part('-webkit-slider-runnable-track', () => thumb(control, fraction));
  return control.finish(
    'range',
    { ...NATIVE, inlineSize: control.units(RANGE_WIDTH) },
    children(control.part('-webkit-slider-container', track)),
    fraction,
  );
}
