export { QuoinError, type ErrorCode } from '../src/base/errors.js';
export type { Limits } from '../src/base/limits.js';
export type { Warning, WarningCode } from '../src/base/warnings.js';
export type { JsxElement } from '../src/dom/jsx.js';
export type { CaptureOptions } from '../src/page/capture-area.js';
export type { ClientRect } from '../src/page/element-geometry.js';
export type { Element } from '../src/page/element.js';
export type { NavigateOptions, PageExplanation, PageMove } from '../src/page/navigation/navigate.js';
export type { PageAuditOptions } from '../src/page/navigation/page-audit.js';
export type {
  Layer,
  LayerFilter,
  PromotionConflict,
  PromotionVerdict,
  ZIndexProblem,
} from '../src/page/layer-report.js';
export type { ClassList } from '../src/page/live/class-list.js';
export type { CustomElements, Upgrade } from '../src/page/live/custom-elements.js';
export type { FrameListener } from '../src/page/live/frames.js';
export type { InlineStyle } from '../src/page/live/inline-style.js';
export type { Pointer, PointerReport } from '../src/page/live/pointer.js';
export type { ImageFormat, ImageOptions, Page } from '../src/page/page.js';
export type { PaperOptions } from '../src/page/paper.js';
export type { Attachment, PdfOutputOptions } from '../src/page/pdf/options.js';
export type { ViewportOptions } from '../src/page/viewport.js';
export { createEngine, type Engine, type EngineOptions, type RenderOptions } from './engine/engine.js';
export type { OpenOptions } from './engine/open-page.js';
export type { PageSource } from './engine/page-source.js';
export { print, render } from './engine/render.js';
export type { FontInput } from './resources/font-supply.js';
export type { CustomLoader, NetworkOptions } from './resources/loader.js';
export type { PdfDocument, PdfOptions, PdfSource } from './pdf/document.js';
export type { CacheStats } from './pdf/image-cache.js';
export type { PdfDrawOptions, PdfPage } from './pdf/page.js';
export type {
  PyramidOptions,
  TileFile,
  TileFormat,
  TileLayout,
  TileProgress,
  TileSink,
  TileSource,
} from './tiles/options.js';
export type { Pyramid, PyramidImageOptions, PyramidLevel, PyramidRegion } from './tiles/pyramid.js';
export type { TileOptions, TileOutput, TileResult, WrittenPyramid } from './tiles/tile.js';
export { supports } from '../src/style/index.js';
