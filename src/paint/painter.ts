import { checkpoint } from '../base/checkpoint.js';
import { checkLimit } from '../base/limits.js';
import { getOrMake } from '../base/maps.js';
import type { Picture } from '../base/resources.js';
import { isEmpty, type Rect, type Size } from '../geometry/rect.js';
import { roundOut } from '../geometry/snapping.js';
import { buildLayers, isHidden, type Layer, type LayerTree } from '../layers/layer-tree.js';
import { type Step, stepsOf } from '../layers/paint-order.js';
import { isUnseen, sheetsIn } from '../layers/planes.js';
import type { Scene, SvgHost } from '../layers/scene.js';
import { CullArea, type Space } from '../layers/space.js';
import { isRootElement } from '../layers/stacking.js';
import { preserves3d } from '../layers/transforms.js';
import type { ComputedStyle } from '../style/computed-style.js';
import type { Image as StyleImage } from '../style/values.js';
import { paintCollapsedBorders } from './borders/collapsed-borders.js';
import { paintOutline } from './borders/outlines.js';
import { paintGapRules } from './borders/strips.js';
import { paintBoxDecoration, paintFirstLineBackground } from './boxes/box-decoration.js';
import { canvasColor, paintCanvasBackground } from './boxes/canvas-background.js';
import { paintResizer } from './boxes/resizer.js';
import { decoratedBox, type PaintContext } from './context.js';
import { type DisplayList, type Drawing, fill, type Image, type Rgba } from './display-list.js';
import { inDepthOrder } from './effects/depth-order.js';
import { applyEffects, needsGroup, paintBackdrop } from './effects/effects.js';
import { loadImage, stretchedOver } from './images/images.js';
import { paintReplaced } from './images/replaced.js';
import { linkOf } from './links.js';
import { ListBuilder } from './list-builder.js';
import { ScrollLayers } from './scroll-layers.js';
import { withSource } from './sources.js';
import { paintSymbol } from './text/symbols.js';
import { paintText } from './text/text.js';

// Walks the stacking tree from back to front.

export interface PaintOptions {
  /** In whole device pixels from the corner of the viewport. It may reach past the viewport. */
  readonly area: Rect;
  /** Lies under the page. Default: white, or nearly black in a dark colour scheme. */
  readonly background?: Rgba | undefined;
  /** Wraps what each fragment draws in a `SourceItem`. */
  readonly withSources?: boolean | undefined;
}

export function paintPage(tree: LayerTree, { area, background, withSources }: PaintOptions): Drawing {
  const { scene } = tree;
  checkLimit(scene.limits, 'outputPixels', area.width * area.height);
  const items = new Painter(tree, area, withSources).paint();
  return { items, area, background: background ?? canvasColor(scene), scale: scene.scale };
}

/** One list for each SVG file at each size, which back ends then draw once. */
const svgImages = new WeakMap<
  SvgHost,
  { readonly version: number; readonly byPicture: Map<Picture, Map<string, Image>> }
>();

const paintScene = (scene: Scene, area: Rect): DisplayList => new Painter(buildLayers(scene), area).paint();

function imageIn({ svg, version }: Scene, picture: Picture, size: Size): Image {
  if (!picture.svg) return { kind: 'picture', picture };
  let known = svgImages.get(svg);
  if (known?.version !== version) svgImages.set(svg, (known = { version, byPicture: new Map() }));
  const bySize = getOrMake(known.byPicture, picture, () => new Map<string, Image>());
  return getOrMake(bySize, `${size.width} ${size.height}`, () => {
    const scene = isEmpty(size) ? undefined : svg.pictureScene(picture, size);
    return { kind: 'list', items: scene ? paintScene(scene, roundOut({ ...size, x: 0, y: 0 })) : [] };
  });
}

/** One image, stretched over a size. It needs no layout of the scene. Undefined if there is no such picture. */
export function paintAlone(scene: Scene, image: StyleImage, style: ComputedStyle, size: Size): DisplayList | undefined {
  const context: PaintContext = {
    scene,
    markVolatile() {},
    paintScene,
    paintFrame: paintScene,
    imageOf: (picture, own) => imageIn(scene, picture, own),
  };
  const loaded = loadImage(context, image, style)?.at(size);
  const tile = { ...size, x: 0, y: 0 };
  return loaded && [fill(tile, stretchedOver(loaded.image, loaded.size, tile))];
}

class Painter implements PaintContext {
  readonly scene: Scene;
  private readonly cull: CullArea;
  private readonly scrollLayers: ScrollLayers;
  private readonly viewport: Space;
  private currentSpace: Space;

  constructor(
    private readonly tree: LayerTree,
    private readonly area: Rect,
    private readonly withSources = false,
  ) {
    this.scene = tree.scene;
    this.cull = new CullArea(area);
    this.scrollLayers = new ScrollLayers(tree, this.cull);
    this.currentSpace = this.viewport = tree.root.parts[0].space;
  }

  paint(): DisplayList {
    const list = this.listIn(this.viewport);
    this.paintContents(this.tree.root, list);
    const items = list.finish();
    this.scrollLayers.finish();
    return items;
  }

  markVolatile(): void {
    this.scrollLayers.demoteAround(this.currentSpace);
  }

  paintFrame(frame: Scene, area: Rect): DisplayList {
    this.markVolatile();
    const items = new Painter(buildLayers(frame), area, this.withSources).paint();
    // A frame is see-through unless its colour scheme differs from that around it.
    return canvasColor(frame) === canvasColor(this.scene) ? items : [fill(area, canvasColor(frame)), ...items];
  }

  paintScene(scene: Scene, area: Rect): DisplayList {
    return paintScene(scene, area);
  }

  imageOf(picture: Picture, size: Size): Image {
    return imageIn(this.scene, picture, size);
  }

  private listIn(base: Space): ListBuilder {
    return new ListBuilder(base, this.scrollLayers.addRun);
  }

  private paintLayer(layer: Layer, list: ListBuilder): void {
    if (isHidden(layer)) return;
    if (!layer.isContext) return this.paintContents(layer, list);
    const [at] = layer.parts;
    if (preserves3d(at.fragment) && !isRootElement(layer.box)) return this.paintInDepth(layer, list);
    if (layer.box.style.opacity === 0 || isUnseen(at)) return;
    list.add(at.space, paintBackdrop(this, at));
    if (!needsGroup(layer)) return this.paintContents(layer, list);
    // The root's group holds the canvas's background.
    const base = isRootElement(layer.box) ? this.viewport : layer.anchor;
    const inner = this.listIn(base);
    this.paintContents(layer, inner);
    this.currentSpace = at.space;
    list.add(base, applyEffects(this, layer, base, inner.finish()));
  }

  private paintInDepth(root: Layer, list: ListBuilder): void {
    const { base } = root.parts[0].plane!;
    const planes = sheetsIn(root).map(({ layer, part, plane }) => {
      const own = this.listIn(base);
      if (part === 'all') this.paintLayer(layer, own);
      else this.paintSteps(stepsOf(layer, this.cull)[part], own);
      return { matrix: plane.painted, items: own.finish() };
    });
    list.add(base, inDepthOrder(planes));
  }

  private paintContents(layer: Layer, list: ListBuilder): void {
    if (isRootElement(layer.box)) {
      this.currentSpace = this.viewport;
      list.add(this.viewport, paintCanvasBackground(this, layer.parts[0], this.area));
    }
    const { own, flow } = stepsOf(layer, this.cull);
    this.paintSteps(own, list);
    for (const child of layer.below) this.paintLayer(child, list);
    this.paintSteps(flow, list);
    for (const child of layer.above) this.paintLayer(child, list);
  }

  private paintSteps(steps: readonly Step[], list: ListBuilder): void {
    for (const step of steps) {
      // What a hidden `<svg>` holds may be visible.
      const isDrawing = step.kind === 'replaced' && step.at.fragment.box.replaced?.kind === 'svg';
      if (step.at.fragment.style.visibility !== 'visible' && !isDrawing) continue;
      checkpoint();
      this.currentSpace = step.at.space;
      const items = this.withSources ? withSource(step, this.itemsOf(step)) : this.itemsOf(step);
      list.add(step.kind === 'column-rules' ? step.at.contentSpace : step.at.space, items);
    }
  }

  private itemsOf(step: Step): DisplayList {
    switch (step.kind) {
      case 'box': {
        const link = linkOf(step.at);
        const items = paintBoxDecoration(this, step.at);
        return link ? [...items, link] : items;
      }
      case 'line':
        return paintFirstLineBackground(this, step.at);
      case 'text':
        return paintText(step.at);
      case 'symbol':
        return paintSymbol(step.at);
      case 'replaced':
        return paintReplaced(this, step.at, this.cull.in(step.at.space));
      case 'collapsed-borders':
        return paintCollapsedBorders(step.at, this.cull.in(step.at.space));
      case 'column-rules':
        return paintGapRules(step.at);
      case 'resizer':
        return paintResizer(decoratedBox(step.at));
      case 'outline':
        return paintOutline(step.at);
    }
  }
}
