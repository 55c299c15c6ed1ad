import { valueOf } from '../../../dom/form-state.js';
import { fromPixels } from '../../../geometry/layout-unit.js';
import { parseColorText } from '../../../style/grammar/color.js';
import type { Box, BoxChild } from '../box.js';
import { type Children, ControlBuilder, textRun } from './control-builder.js';

/** In CSS pixels. */
const CHECKBOX_SIDE = 13;
const FILE_NAME_COLUMNS = 34;

export function button(control: ControlBuilder, children: () => BoxChild[]): Box {
  return control.finish('button', { centersContent: 'safe', baseline: 'content-edge' }, children());
}

export function inputButton(control: ControlBuilder, defaultLabel: string): Box {
  const label = control.element.getAttribute('value') ?? defaultLabel;
  control.box.keepsEmptyLine = true;
  return control.finish('button', { centersContent: 'safe' }, [textRun(label, control.style)]);
}

export function checkable(control: ControlBuilder, kind: 'checkbox' | 'radio', children: Children): Box {
  if (!control.isNative) return control.finish(kind, {}, children([]));
  const side = control.units(CHECKBOX_SIDE);
  return control.finish(kind, { inlineSize: side, blockSize: side, baseline: 'border-edge' }, children([]));
}

export function colorWell(control: ControlBuilder): Box {
  const backgroundColor = { ...(parseColorText(valueOf(control.element)) ?? { r: 0, g: 0, b: 0 }), a: 1 };
  const swatch = (): Box[] => control.part('-webkit-color-swatch', undefined, { backgroundColor });
  return control.finish('button', { baseline: 'content-edge' }, control.part('-webkit-color-swatch-wrapper', swatch));
}

export function filePicker(control: ControlBuilder): Box {
  const { element, style, styles, fonts } = control;
  const label = element.hasAttribute('multiple') ? 'Choose Files' : 'Choose File';
  const chooser = control
    .part('file-selector-button')
    .map((box) =>
      new ControlBuilder(box, styles, fonts).finish('button', { centersContent: 'safe' }, [textRun(label, box.style)]),
    );
  const inlineSize = fromPixels(Math.ceil(FILE_NAME_COLUMNS * control.widthOf('0')));
  return control.finish('button', { inlineSize, isCompressible: true }, [...chooser, textRun('No file chosen', style)]);
}
