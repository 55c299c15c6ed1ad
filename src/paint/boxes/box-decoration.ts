// A box's shadows, background and border, in that order.
import { fromPixels, saturate } from '../../geometry/layout-unit.js';
import { type Edges, inflateRect, NO_EDGES, ORIGIN, outsetRect, translateRect, union } from '../../geometry/rect.js';
import { innerEdgeOf, type RoundedRect } from '../../geometry/rounded-rect.js';
import { snapRect, toPixelRect, toUnitRect } from '../../geometry/snapping.js';
import type { Located } from '../../layers/located.js';
import { roundedBox, scaleEdges, toPixelEdges } from '../../layout/box-edges.js';
import { isTableTrack } from '../../layout/boxes/box.js';
import type { BoxFragment, LineFragment } from '../../layout/fragment.js';
import { ascentOf, fontExtentOf } from '../../layout/inline/vertical-align.js';
import { blockEndOf, logicalRect } from '../../layout/writing-modes/logical.js';
import { toLogicalRect } from '../../layout/writing-modes/to-logical.js';
import { PhysicalConverter } from '../../layout/writing-modes/to-physical.js';
import type { VisualBox } from '../../style/computed-style.js';
import { paintBorderImage } from '../borders/border-image.js';
import { type BorderSide, borderSidesOf, mapSides, SIDES } from '../borders/border-sides.js';
import { paintBorder } from '../borders/borders.js';
import { decoratedBox, type PaintContext, type PaintedBox } from '../context.js';
import { clip, type DisplayItem, type DisplayList } from '../display-list.js';
import { hasBackground, paintBackground } from './backgrounds.js';
import { canvasBackgroundSource } from './canvas-background.js';
import { paintInsetShadows, paintOuterShadows } from './shadows.js';
import { isSliced, unbrokenBox } from './sliced-boxes.js';
import { hasCollapsedBorders, isHiddenEmptyCell, liesOverCollapsedBorders, paintBackgroundInCells } from './tables.js';
import { paintWidget } from './widgets.js';

const NONE: DisplayList = [];

function hasBorder({ border }: BoxFragment): boolean {
  return border.top + border.right + border.bottom + border.left > 0;
}

function isPlain(fragment: BoxFragment): boolean {
  const { style, box } = fragment;
  return !(
    hasBackground(style) ||
    hasBorder(fragment) ||
    style.boxShadow.length > 0 ||
    style.borderImageSource ||
    box.widget
  );
}

export function paintBoxDecoration(context: PaintContext, at: Located<BoxFragment>): DisplayList {
  const { box: owner, style, slice } = at.fragment;
  if (isPlain(at.fragment) || slice?.aroundBlock || isHiddenEmptyCell(at)) return NONE;
  const box = decoratedBox(at);
  const items = paintOuterShadows(context.scene, box);
  const { widget } = owner;
  if (widget && widget.kind !== 'menu-list-arrow') return [...items, ...paintWidget(widget, box)];
  const isTablePart = isTableTrack(owner.kind);
  const drawsBorder = !isTablePart && !hasCollapsedBorders(at);
  const sides =
    drawsBorder && hasBorder(box.fragment) ? borderSidesOf(style, toPixelEdges(box.fragment.border)) : undefined;
  if (isTablePart) items.push(...paintBackgroundInCells(context, at));
  else if (hasBackground(style) && !givesBackgroundToCanvas(at)) {
    const isInset = liesOverCollapsedBorders(at);
    items.push(
      ...paintBackground(context, {
        style,
        at,
        box,
        paintingArea: (edge) => backgroundArea(box, isInset && edge === 'border-box' ? 'padding-box' : edge, sides),
      }),
    );
  }
  items.push(...paintInsetShadows(context.scene, box));
  if (widget) items.push(...paintWidget(widget, box));
  if (drawsBorder) items.push(...aroundLegend(at, paintAnyBorder(context, at, box, sides)));
  return items;
}

/** `::first-line` paints as an inline box around the line's contents would. */
export function paintFirstLineBackground(context: PaintContext, line: Located<LineFragment>): DisplayList {
  const { style, font, baseline, writingMode } = line.fragment;
  const block = line.parent;
  if (!block?.isBox() || style === block.fragment.style || !hasBackground(style)) return NONE;
  const { inlineSize, blockSize } = toLogicalRect({ ...line.fragment, ...ORIGIN }, writingMode);
  const lineOver = saturate(baseline - ascentOf(font, block.fragment.box.logical.hasCentralBaseline));
  const converter = new PhysicalConverter(writingMode.lineRelative, inlineSize, blockSize);
  const { x, y, width, height } = converter.rect(logicalRect(0, lineOver, inlineSize, fontExtentOf(font)));
  const fragment = { ...block.fragment, style, width, height, border: NO_EDGES, padding: NO_EDGES };
  const box = { fragment, x: saturate(line.paintX + x), y: saturate(line.paintY + y) };
  return paintBackground(context, {
    style,
    at: block,
    box,
    paintingArea: (edge) => backgroundArea(box, edge, undefined),
  });
}

function givesBackgroundToCanvas({ fragment: { box }, scene }: Located<BoxFragment>): boolean {
  const { element, pseudo } = box;
  if (!element || pseudo || !(element.parent?.type === 'document' || element.localName === 'body')) return false;
  return element === canvasBackgroundSource(scene);
}

function backgroundArea(
  { fragment, x, y }: PaintedBox,
  edge: VisualBox,
  sides: Edges<BorderSide> | undefined,
): RoundedRect {
  const area = roundedBox(fragment, x, y, edge);
  if (!area.radii || edge !== 'border-box' || !sides || fragment.style.borderImageSource) return area;
  // Under an opaque border the background stops halfway, or it would show in the border's soft outer edge.
  const isCovered = SIDES.every(
    (side) => sides[side].width > 0 && sides[side].color.a === 1 && sides[side].style === 'solid',
  );
  return isCovered ? innerEdgeOf(area, scaleEdges(toPixelEdges(fragment.border), 0.5)) : area;
}

function paintAnyBorder(
  context: PaintContext,
  at: Located<BoxFragment>,
  box: PaintedBox,
  sides: Edges<BorderSide> | undefined,
): DisplayItem[] {
  const { fragment, x, y } = box;
  const outer = roundedBox(fragment, x, y, 'border-box');
  if (fragment.style.borderImageSource) {
    const whole = isSliced(fragment) ? unbrokenBox(at) : box;
    const image = paintBorderImage(context, whole);
    // The image may reach past the box on the sides where it is not sliced.
    const reach = mapSides((side) => (fragment.slice?.[side] ? Math.max(outer.width, outer.height) : 0));
    if (image) return whole === box ? image : [clip(outsetRect(outer, reach), image)];
  }
  return sides ? paintBorder(outer, sides) : [];
}

function aroundLegend({ fragment, paintX, paintY }: Located<BoxFragment>, border: DisplayItem[]): DisplayItem[] {
  const { legend } = fragment;
  if (!legend) return border;
  const gap = snapRect(translateRect(legend, paintX, paintY));
  const box = roundedBox(fragment, paintX, paintY, 'border-box');
  const { writingMode, borderWidth } = fragment.box.logical;
  const [around, within] = [box, gap].map((rect) => toLogicalRect(toUnitRect(rect), writingMode));
  const blockSize = Math.max(saturate(blockEndOf(within) - around.blockOffset), fromPixels(borderWidth.blockStart));
  const inner = toPixelRect(
    PhysicalConverter.atOrigin(writingMode).rect({ ...within, blockOffset: around.blockOffset, blockSize }),
  );
  return [clip({ outer: inflateRect(union(box, inner), 1), inner }, border)];
}
