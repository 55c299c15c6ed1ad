// https://html.spec.whatwg.org/multipage/rendering.html#images-3, as Chromium draws it.
import type { DomElement } from '../../dom/node.js';
import { anonymousStyle, type ComputedStyle, type StyleOverrides, withOverrides } from '../../style/index.js';
import { anonymousBox, fillBox } from './anonymous-boxes.js';
import { setTraits } from './box-traits.js';
import { Box, type BoxChild, type Placement } from './box.js';
import type { BoxSources } from './sources.js';

const ICON_SIDE = 16;
/** The icon, the frame's border and its padding. */
const LEAST_SIDE_WITH_ICON = 18;
const SILVER = { r: 192, g: 192, b: 192, a: 1 };
const FULL = { percent: 100, pixels: 0 };
const ICON = { display: 'block' } as const;
const SHRINK_WRAPPED = {
  display: 'inline-block',
  width: 'auto',
  height: 'auto',
  aspectRatio: { auto: true, ratio: null },
} as const;
const FLOATING_ICON = { ltr: { display: 'block', float: 'left' }, rtl: { display: 'block', float: 'right' } } as const;
const INLINE_BLOCK = { display: 'inline-block' } as const;

function frameStyle(width: number): StyleOverrides {
  const sides = ['Top', 'Right', 'Bottom', 'Left'].flatMap((side) => [
    [`border${side}Width`, width],
    [`border${side}Style`, 'solid'],
    [`border${side}Color`, SILVER],
    [`padding${side}`, width],
  ]);
  return {
    display: 'block',
    boxSizing: 'border-box',
    width: FULL,
    height: FULL,
    overflowX: 'hidden',
    overflowY: 'hidden',
    ...Object.fromEntries(sides),
  };
}

function iconBox(parent: ComputedStyle, overrides: StyleOverrides, placement: Placement): Box {
  const icon = setTraits(new Box('replaced', anonymousStyle(parent, overrides), placement, undefined));
  icon.replaced = { kind: 'broken-picture-icon', natural: { width: ICON_SIDE, height: ICON_SIDE, ratio: 1 } };
  return icon;
}

/** An image without a picture shows its `alt` text: within a frame of its own size, or else in as much room as it takes. */
export function brokenImageBox(
  element: DomElement,
  style: ComputedStyle,
  placement: Placement,
  { document }: BoxSources,
): Box {
  const alt =
    element.getAttribute('alt') ?? element.getAttribute('title') ?? (element.isHtml('input') ? 'Submit' : null);
  const hasSource = Boolean(element.getAttribute('src') || element.getAttribute('srcset'));
  const isQuirks = document.mode === 'quirks';
  const [hasWidth, hasHeight] = [style.width, style.height].map((size) => typeof size !== 'string');
  const isSized =
    (hasWidth && hasHeight) || ((hasWidth || hasHeight) && (isQuirks || style.aspectRatio.ratio !== null));
  const keepsSize = isSized && (isQuirks || !alt);
  const showsIcon = hasSource ? alt !== '' : Boolean(alt);
  const textIn = (style: ComputedStyle): BoxChild[] => (alt ? [{ kind: 'text', text: alt, style }] : []);
  if (!keepsSize) {
    // Without a size of its own it is as large as what it shows, whatever `width` and `height` say.
    const box = setTraits(
      new Box('block', style.display === 'inline' ? withOverrides(style, SHRINK_WRAPPED) : style, placement, element),
    );
    return fillBox(
      box,
      showsIcon
        ? [
            alt ? iconBox(style, FLOATING_ICON[style.direction], 'float') : iconBox(style, ICON, 'block'),
            ...textIn(style),
          ]
        : textIn(style),
    );
  }
  const squared =
    isQuirks && hasWidth !== hasHeight
      ? withOverrides(style, hasWidth ? { height: style.width } : { width: style.height })
      : style;
  const box = setTraits(
    new Box('block', style.display === 'inline' ? withOverrides(squared, INLINE_BLOCK) : squared, placement, element),
  );
  box.isFlowRoot = true;
  box.control = { baseline: 'margin-edge', isCompressible: true };
  const isSmall = [style.width, style.height].some(
    (size) => typeof size === 'number' && size < LEAST_SIDE_WITH_ICON * style.effectiveZoom,
  );
  if (!(hasSource || alt) || isSmall) return fillBox(box, []);
  const frame = frameStyle(Math.max(1, Math.floor(style.effectiveZoom)));
  const inner = anonymousStyle(box.style, frame);
  return fillBox(box, [
    anonymousBox(box.style, frame, 'block', [
      iconBox(inner, FLOATING_ICON[style.direction], 'float'),
      ...textIn(inner),
    ]),
  ]);
}
