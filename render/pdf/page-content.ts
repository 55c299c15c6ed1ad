// The one place that reaches past pdf.js's public API, which can neither draw synchronously nor
// leave an image packed. That is why package.json pins pdf.js to one version.
import type { PageViewport, PDFPageProxy } from 'pdfjs-dist';
import type { Size } from '../../src/geometry/rect.js';
import { lendDrawingGlobals, type Pdfjs } from './pdfjs.js';
import { RecordingCanvas, RecordingCanvasFactory } from './recording/canvas.js';
import { FilterFactory } from './recording/filters.js';
import { PackedImage, type PixelPacking } from './recording/packed-image.js';
import type { Snapshot } from './recording/recording.js';
import { loadSubstituteFonts } from './recording/substitute-fonts.js';

interface OperatorList {
  readonly fnArray: number[];
  readonly argsArray: unknown[][];
  readonly pathCache?: Map<number, unknown>;
}

interface DecodedImage extends Size {
  readonly kind?: number;
  readonly data?: unknown;
  readonly bitmap?: unknown;
}

/** pdf.js's `CanvasGraphics`. */
interface Graphics {
  readonly optionalContentConfig: unknown;
  readonly compositeCtx?: unknown;
  beginDrawing(options: { viewport: PageViewport; transparency: boolean; background: string }): void;
  executeOperatorList(list: OperatorList): number;
  endDrawing(): void;
  getObject(index: number, id: unknown, fallback?: unknown): DecodedImage | null;
}

type GraphicsClass = new (...parts: unknown[]) => Graphics;

/** By pdf.js's `ImageKind`. A stencil has none. */
const PACKINGS: PixelPacking[] = ['stencil', 'bilevel', 'rgb', 'rgba'];

/** Given a `bitmap`, pdf.js draws that, and does not unpack the image into a canvas. */
function withBitmap(image: DecodedImage | null): DecodedImage | null {
  const data = image?.data;
  if (!image || !(data instanceof Uint8Array || data instanceof Uint8ClampedArray)) return image;
  return { ...image, bitmap: new PackedImage(image.width, image.height, PACKINGS[image.kind ?? 0], data) };
}

function giveInlineImagesBitmaps({ fnArray, argsArray }: OperatorList, { OPS }: Pdfjs): void {
  fnArray.forEach((operator, index) => {
    if (operator !== OPS.paintInlineImageXObject && operator !== OPS.paintInlineImageXObjectGroup) return;
    argsArray[index][0] = withBitmap(argsArray[index][0] as DecodedImage);
  });
}

function adapt(Base: GraphicsClass): GraphicsClass {
  return class extends Base {
    override getObject(index: number, id: unknown, fallback?: unknown): DecodedImage | null {
      return withBitmap(super.getObject(index, id, fallback));
    }

    /** Images are averaged down when they are replayed. */
    _scaleImage(img: Size): object {
      return { img, paintWidth: img.width, paintHeight: img.height, tmpCanvas: null };
    }

    /** pdf.js would find out by reading pixels back. */
    get isFontSubpixelAAEnabled(): boolean {
      return true;
    }
  };
}

let AdaptedGraphics: GraphicsClass | undefined;

/** Records a parsed page at one scale, on a canvas of `size`, without its paper. */
export type RecordPage = (scale: number, size: Size) => Snapshot;

/** Parses a page and waits for its fonts and images. After that, recording it is synchronous. */
export async function loadPageContent(pdfjs: Pdfjs, page: PDFPageProxy): Promise<RecordPage> {
  const task = page.render({
    canvas: null,
    canvasContext: new RecordingCanvas(1, 1) as unknown as CanvasRenderingContext2D,
    viewport: page.getViewport({ scale: 1 }),
    operationsFilter: (index: number, list?: OperatorList) => list?.fnArray[index] === pdfjs.OPS.dependency,
  });
  await task.promise;
  const { gfx, operatorList } = task._internalRenderTask as unknown as { gfx: Graphics; operatorList: OperatorList };
  if ([...page.commonObjs].some(([, font]) => font?.missingFile)) await loadSubstituteFonts();
  giveInlineImagesBitmaps(operatorList, pdfjs);
  const Adapted = (AdaptedGraphics ??= adapt(gfx.constructor as GraphicsClass));

  return (scale, { width, height }) => {
    const canvas = new RecordingCanvas(width, height);
    const factories = [new RecordingCanvasFactory(), new FilterFactory()];
    const options = { optionalContentConfig: gfx.optionalContentConfig, pixelRatio: 1 };
    const graphics = new Adapted(canvas, page.commonObjs, page.objs, ...factories, options);
    const restoreGlobals = lendDrawingGlobals();
    try {
      const viewport = page.getViewport({ scale });
      graphics.beginDrawing({ viewport, transparency: gfx.compositeCtx !== undefined, background: 'transparent' });
      canvas.clearRect();
      const reached = graphics.executeOperatorList({ ...operatorList, pathCache: new Map() });
      if (reached < operatorList.fnArray.length) throw new Error('a font or image that it needs never arrived');
      graphics.endDrawing();
    } finally {
      restoreGlobals();
    }
    return canvas.snapshot();
  };
}
