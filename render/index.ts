export { QuoinError, type ErrorCode } from '../src/base/errors.js';
