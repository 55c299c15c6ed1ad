export type { Drawing, Rgba } from './display-list.js';
export { paintPage, type PaintOptions } from './painter.js';
