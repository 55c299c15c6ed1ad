export { QuoinError, type ErrorCode } from '../src/base/errors.js';
export { createEngine, type Engine, type EngineOptions } from './engine.js';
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
