export { QuoinError, type ErrorCode } from '../src/base/errors.js';
export { createEngine, type Engine, type EngineOptions } from './engine.js';
export type { PdfDocument, PdfOptions, PdfSource } from './pdf/document.js';
export type { CacheStats } from './pdf/image-cache.js';
export type { PdfDrawOptions, PdfPage } from './pdf/page.js';
