// The order within one layer. https://www.w3.org/TR/CSS22/zindex.html#painting-order
import { UNITS_PER_PIXEL } from '../geometry/layout-unit.js';
import { isEmpty, type Rect } from '../geometry/rect.js';
import type { Box } from '../layout/boxes/box.js';
import type { BoxFragment, LineFragment, Placed, SymbolFragment, TextFragment } from '../layout/fragment.js';
import { type Extent, extentOf, lineExtent } from './extent.js';
import { type Layer, stackedInlineAround } from './layer-tree.js';
import type { Located } from './located.js';
import type { CullArea } from './space.js';

export type Step =
  | {
      readonly kind: 'box' | 'replaced' | 'collapsed-borders' | 'column-rules' | 'outline' | 'resizer';
      readonly at: Located<BoxFragment>;
    }
  | { readonly kind: 'line'; readonly at: Located<LineFragment> }
  | { readonly kind: 'text'; readonly at: Located<TextFragment> }
  | { readonly kind: 'symbol'; readonly at: Located<SymbolFragment> };

/** A stacking context paints its negative z-indices between the two. */
export interface LayerSteps {
  readonly own: readonly Step[];
  readonly flow: readonly Step[];
}

class Phases {
  readonly backgrounds: Step[] = [];
  readonly floats: Step[] = [];
  readonly foreground: Step[] = [];
  readonly outlines: Step[] = [];

  appendTo(steps: Step[]): void {
    for (const phase of [this.backgrounds, this.floats, this.foreground, this.outlines])
      for (const step of phase) steps.push(step);
  }
}

/** From back to front, without stacked descendants or what lies outside the area. */
export function stepsOf(layer: Layer, cull: CullArea): LayerSteps {
  const own: Step[] = [];
  const phases = new Phases();
  for (const at of layer.parts) {
    // The viewport's extent is not bounded by its size, and does not scroll with it.
    if (at.parent && !reaches(extentOf(at.fragment), at.x, at.y, cull.in(at.space))) continue;
    collectBox(at, at.fragment.box.kind === 'inline' ? phases.foreground : own, phases, cull);
  }
  for (const at of layer.floats) collectAtomically(at, phases.floats, cull);
  const flow: Step[] = [];
  phases.appendTo(flow);
  return { own, flow };
}

function reaches(extent: Extent, x: number, y: number, area: Rect): boolean {
  return (
    y + extent.top < (area.y + area.height) * UNITS_PER_PIXEL &&
    y + extent.bottom > area.y * UNITS_PER_PIXEL &&
    x + extent.left < (area.x + area.width) * UNITS_PER_PIXEL &&
    x + extent.right > area.x * UNITS_PER_PIXEL &&
    !isEmpty(area)
  );
}

function collectBox(at: Located<BoxFragment>, decorations: Step[], phases: Phases, cull: CullArea): void {
  const { box, style, table, hoisted } = at.fragment;
  if (at.parent) decorations.push({ kind: 'box', at });
  if (box.skipsContents) return;
  if (at.fragment.rules) decorations.push({ kind: 'column-rules', at });
  if (box.replaced) phases.foreground.push({ kind: 'replaced', at });
  collectChildren(at, at.fragment.children, phases, cull);
  if (hoisted.length > 0) {
    collectChildren(
      at,
      hoisted.filter(({ fragment }) => !stackedInlineAround(fragment.box)),
      phases,
      cull,
    );
  }
  if (table?.collapsedBorders) phases.backgrounds.push({ kind: 'collapsed-borders', at });
  if (style.resize !== 'none' && box.isScrollContainer && at.parent) phases.outlines.push({ kind: 'resizer', at });
  if (style.outlineStyle !== 'none') phases.outlines.push({ kind: 'outline', at });
}

/** As if the box were a stacking context, but for its stacked descendants. */
function collectAtomically(at: Located<BoxFragment>, steps: Step[], cull: CullArea): void {
  const { box, style, children, hoisted } = at.fragment;
  const hasContent = children.length + hoisted.length > 0 || box.replaced;
  if (!hasContent && !box.isScrollContainer && style.outlineStyle === 'none') {
    steps.push({ kind: 'box', at });
    return;
  }
  const phases = new Phases();
  collectBox(at, steps, phases, cull);
  phases.appendTo(steps);
}

function collectChildren(parent: Located, children: readonly Placed[], phases: Phases, cull: CullArea): void {
  if (children.length === 0) return;
  const area = cull.in(parent.contentSpace);
  for (const placed of children) {
    const { fragment } = placed;
    if (fragment.kind === 'text' || fragment.kind === 'symbol') {
      phases.foreground.push({ kind: fragment.kind, at: parent.child(placed as Placed<TextFragment>) } as Step);
    } else if (fragment.kind === 'line') {
      if (!reaches(lineExtent(fragment), parent.x + placed.x, parent.y + placed.y, area)) continue;
      const at = parent.child(placed as Placed<LineFragment>);
      phases.foreground.push({ kind: 'line', at });
      collectChildren(at, fragment.children, phases, cull);
    } else if (fragment.kind === 'box' && !fragment.isHidden) {
      const extent = extentOf(fragment);
      if (extent.isStacked || !reaches(extent, parent.x + placed.x, parent.y + placed.y, area)) continue;
      const at = parent.child(placed as Placed<BoxFragment>);
      const { kind, placement } = fragment.box;
      if (kind === 'inline') collectBox(at, phases.foreground, phases, cull);
      else if (placement === 'block') collectBox(at, phases.backgrounds, phases, cull);
      else collectAtomically(at, placement === 'float' ? phases.floats : phases.foreground, cull);
    }
  }
}

/** The box that a step paints a part of. */
export function ownerOf(at: Located): Box {
  return at.isBox() ? at.fragment.box : ownerOf(at.parent!);
}
