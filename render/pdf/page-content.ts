// pdf.js's public API cannot draw synchronously, so this drives its `CanvasGraphics` itself.
import { CanvasGraphics, type OperatorList, OPS } from '#pdfjs';
import type { PDFPageProxy } from 'pdfjs-dist';
import type { Size } from '../../src/geometry/rect.js';
import { RecordingCanvas, RecordingCanvasFactory } from './recording/canvas.js';
import { FilterFactory } from './recording/filters.js';
import type { Snapshot } from './recording/recording.js';
import type { SubstituteFonts } from './recording/substitute-fonts.js';

interface RenderTask {
  readonly gfx: CanvasGraphics;
  readonly operatorList: OperatorList;
}

/** Records a parsed page at one scale, on a canvas of `size`, without its paper. */
export type RecordPage = (scale: number, size: Size) => Snapshot;

/** Parses a page and waits for its fonts and images. After that, recording it is synchronous. */
export async function loadPageContent(page: PDFPageProxy, fonts: SubstituteFonts): Promise<RecordPage> {
  const task = page.render({
    canvas: null,
    canvasContext: new RecordingCanvas(1, 1) as unknown as CanvasRenderingContext2D,
    viewport: page.getViewport({ scale: 1 }),
    operationsFilter: (index: number, list?: OperatorList) => list?.fnArray[index] === OPS.dependency,
  });
  await task.promise;
  const { gfx, operatorList } = task._internalRenderTask as unknown as RenderTask;
  if ([...page.commonObjs].some(([, font]) => font?.missingFile)) await fonts.load();

  return (scale, { width, height }) => {
    const canvases = new RecordingCanvasFactory({ fonts });
    const { canvas } = canvases.create(width, height);
    const options = { optionalContentConfig: gfx.optionalContentConfig, pixelRatio: 1 };
    const graphics = new CanvasGraphics(canvas, page.commonObjs, page.objs, canvases, new FilterFactory(), options);
    const viewport = page.getViewport({ scale });
    graphics.beginDrawing({ viewport, transparency: gfx.compositeCtx !== undefined, background: 'transparent' });
    canvas.clearRect();
    const reached = graphics.executeOperatorList({ ...operatorList, pathCache: new Map() });
    if (reached < operatorList.fnArray.length) throw new Error('a font or image that it needs never arrived');
    graphics.endDrawing();
    return canvas.snapshot();
  };
}
