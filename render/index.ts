export { QuoinError, type ErrorCode } from '../src/base/errors.js';
export { createEngine, type Engine, type EngineOptions } from './engine.js';
