import { valueOf } from '../../../dom/form-state.js';
import { fromPixels } from '../../../geometry/layout-unit.js';
import { anonymousStyle } from '../../../style/index.js';
import { setTraits } from '../box-traits.js';
import { Box, type BoxChild } from '../box.js';
import { ControlBuilder, emptyPart, textRun } from './control-builder.js';

/** In CSS pixels. */
const CHECKBOX_SIDE = 13;
const FILE_NAME_COLUMNS = 34;
const BLOCK = { display: 'block' } as const;

export function button(control: ControlBuilder, children: () => BoxChild[]): Box {
  return control.finish('button', { centersContent: 'safe', baseline: 'content-edge' }, children());
}

export function inputButton(control: ControlBuilder, defaultLabel: string): Box {
  const label = control.element.getAttribute('value') ?? defaultLabel;
  control.box.keepsEmptyLine = true;
  return control.finish('button', { centersContent: 'safe' }, [textRun(label, control.style)]);
}

export function checkable(control: ControlBuilder, kind: 'checkbox' | 'radio'): Box {
  const side = control.isNative ? control.units(CHECKBOX_SIDE) : 0;
  const baseline = control.isNative ? 'border-edge' : 'margin-edge';
  return control.finish(kind, { inlineSize: side, blockSize: side, baseline }, []);
}

export function colorWell(control: ControlBuilder): Box {
  const [, hex = '000000'] = /^#([\da-f]{6})$/i.exec(valueOf(control.element)) ?? [];
  const [r, g, b] = [0, 2, 4].map((at) => parseInt(hex.slice(at, at + 2), 16));
  const zoom = control.style.effectiveZoom;
  const margins = { marginTop: 4 * zoom, marginBottom: 4 * zoom, marginLeft: 2 * zoom, marginRight: 2 * zoom };
  const swatch = anonymousStyle(control.style, {
    display: 'block',
    ...margins,
    height: { percent: 100, pixels: -margins.marginTop - margins.marginBottom },
    backgroundColor: { r, g, b, a: 1 },
  });
  return control.finish('button', { baseline: 'content-edge' }, [emptyPart(swatch)]);
}

export function filePicker(control: ControlBuilder): Box {
  const { element, style, styles, fonts } = control;
  const label = element.hasAttribute('multiple') ? 'Choose Files' : 'Choose File';
  const chooserStyle = styles.fileSelectorButton ?? anonymousStyle(style, BLOCK);
  const chooser = setTraits(new Box('block', chooserStyle, 'inline', element, 'part'));
  new ControlBuilder(chooser, styles, fonts).finish('button', { centersContent: 'safe' }, [
    textRun(label, chooserStyle),
  ]);
  const inlineSize = fromPixels(Math.ceil(FILE_NAME_COLUMNS * control.widthOf('0')));
  return control.finish('button', { inlineSize, isCompressible: true }, [chooser, textRun('No file chosen', style)]);
}
