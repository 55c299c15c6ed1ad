import type { JsxElement } from '../../src/dom/jsx.js';
import { createEngine, type Engine, type RenderOptions } from './engine.js';

let shared: Promise<Engine> | undefined;

/** Draws HTML or JSX with an engine that all such calls share. */
export async function render(content: string | JsxElement, options: RenderOptions = {}): Promise<Buffer> {
  return (await (shared ??= createEngine())).render(content, options);
}

/** Breaks HTML or JSX into pages, with the same engine. Defaults: A4, and a PDF. */
export async function print(content: string | JsxElement, options: RenderOptions = {}): Promise<Buffer> {
  return (await (shared ??= createEngine())).print(content, options);
}
