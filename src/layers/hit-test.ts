// https://drafts.csswg.org/cssom-view/#dom-document-elementsfrompoint
import type { DomElement } from '../dom/node.js';
import { retargeted } from '../dom/shadow-trees.js';
import { depthOfPlane } from '../geometry/projection.js';
import { bottomOf, containsPoint, type Point, rightOf } from '../geometry/rect.js';
import { isWithinCorners, roundedRectContains } from '../geometry/rounded-rect.js';
import { shapeContains } from '../geometry/shape.js';
import { toPixelRect } from '../geometry/snapping.js';
import { roundedBox } from '../layout/box-edges.js';
import { type Box, isTableTrack } from '../layout/boxes/box.js';
import type { BoxFragment, LineFragment } from '../layout/fragment.js';
import type { ComputedStyle } from '../style/computed-style.js';
import { clipPathShape } from './clips.js';
import { isHidden, type Layer, type LayerTree } from './layer-tree.js';
import type { Located } from './located.js';
import { ownerOf, type Step, stepsOf } from './paint-order.js';
import { isUnseen, type Sheet3d, sheetsIn } from './planes.js';
import { CullArea, type Space } from './space.js';
import { preserves3d } from './transforms.js';

/** Topmost first. The point is in device pixels of the viewport. */
export function elementsFromPoint(tree: LayerTree, point: Point): DomElement[] {
  if (!containsPoint(tree.root.parts[0].rect, point)) return [];
  const found = new Set(elementsWithin(tree, point).map(retargeted));
  const { documentElement } = tree.scene.document;
  if (documentElement) found.add(documentElement);
  return [...found];
}

/** Only what is drawn at the point, which may lie outside the viewport. */
export function elementsWithin({ root }: LayerTree, point: Point): DomElement[] {
  const cull = new CullArea({ ...point, width: 1, height: 1 });
  const found = new Set<DomElement>();
  const testSteps = (steps: readonly Step[]): void => {
    for (const step of steps.toReversed()) {
      if (step.kind === 'replaced') for (const element of elementsInDrawing(step.at, point)) found.add(element);
      if (!isHit(step, point)) continue;
      if (step.kind === 'line') testSteps(stepsOfFloatsOn(step.at.fragment, steps));
      const element = elementOf(ownerOf(step.at));
      if (element) found.add(element);
    }
  };
  const testInDepth = (layer: Layer): void => {
    const seen = layer.parts[0].plane!.base.pointUnder(point) ?? point;
    const depthOf = ({ plane }: Sheet3d): number => depthOfPlane(plane.matrix)?.(seen) ?? 0;
    for (const sheet of sheetsIn(layer)
      .sort((a, b) => depthOf(a) - depthOf(b))
      .reverse()) {
      if (sheet.part === 'all') testLayer(sheet.layer);
      else testSteps(stepsOf(sheet.layer, cull)[sheet.part]);
    }
  };
  const testLayer = (layer: Layer): void => {
    if (preserves3d(layer.parts[0].fragment)) return testInDepth(layer);
    if (isHidden(layer) || !admits(layer, point)) return;
    const { own, flow } = stepsOf(layer, cull);
    layer.above.toReversed().forEach(testLayer);
    testSteps(flow);
    layer.below.toReversed().forEach(testLayer);
    testSteps(own);
  };
  testLayer(root);
  return [...found];
}

function elementsInDrawing(at: Located<BoxFragment>, point: Point): DomElement[] {
  const local = at.fragment.box.replaced?.kind === 'svg' && at.space.pointUnder(point);
  return local && passesClips(at.space, point) ? at.scene.svg.elementsAt(at, local) : [];
}

/** A line does not hide the floats that start on it. */
function stepsOfFloatsOn({ children }: LineFragment, steps: readonly Step[]): Step[] {
  const floats = children.flatMap(({ fragment }) =>
    fragment.kind === 'placeholder' && fragment.box.placement === 'float' ? fragment.box : [],
  );
  const isInFloat = (box: Box | undefined): boolean =>
    box !== undefined && (floats.includes(box) || isInFloat(box.parent));
  return floats.length === 0 ? [] : steps.filter(({ at }) => isInFloat(ownerOf(at)));
}

function elementOf(box: Box | undefined): DomElement | undefined {
  return box && (box.element ?? elementOf(box.parent));
}

function admits({ parts: [at] }: Layer, point: Point): boolean {
  const { fragment, x, y, space } = at;
  if (isUnseen(at)) return false;
  const shape = clipPathShape(fragment, x, y);
  const local = shape && space.pointUnder(point);
  return !shape || (local !== undefined && shapeContains(shape, local));
}

function passesClips(space: Space | undefined, point: Point): boolean {
  for (; space; space = space.parent) {
    if (space.change.kind === 'clip' && !roundedRectContains(space.change.exact, space.pointUnder(point)!))
      return false;
  }
  return true;
}

function takesPointer(style: ComputedStyle): boolean {
  return style.visibility === 'visible' && style.pointerEvents !== 'none' && style.interactivity !== 'inert';
}

function isHit({ kind, at }: Step, point: Point): boolean {
  if (
    kind === 'outline' ||
    kind === 'resizer' ||
    kind === 'collapsed-borders' ||
    kind === 'column-rules' ||
    !takesPointer(at.fragment.style)
  )
    return false;
  const local = at.space.pointUnder(point);
  if (!local || !containsPoint(at.rect, local) || !passesClips(at.space, point)) return false;
  if (at.isBox()) {
    // Anonymous boxes, rows, sections and columns are hit only through what they hold.
    return (
      at.fragment.box.element !== undefined &&
      !isTableTrack(at.fragment.box.kind) &&
      roundedRectContains(roundedBox(at.fragment, at.x, at.y, 'border-box', toPixelRect), local)
    );
  }
  return kind !== 'line' || lineStandsForBlock(at, local);
}

/** As in Chromium: only for a block with an element of its own, and no farther than that block's size reaches. */
function lineStandsForBlock({ parent, x, y }: Located, point: Point): boolean {
  if (!parent?.isBox() || !parent.fragment.box.element) return false;
  const reach = roundedBox(parent.fragment, x, y, 'border-box', toPixelRect);
  return point.x <= rightOf(reach) && point.y <= bottomOf(reach) && isWithinCorners(reach, point);
}
