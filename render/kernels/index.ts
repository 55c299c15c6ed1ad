// The inner loops of drawing and of PNG, in WebAssembly with SIMD. Their source is in ./assembly, which says what each does.
// A process has one instance. All use of it is synchronous, so renders that take turns never meet in its memory.
import { messageOf, QuoinError } from '../../src/base/errors.js';
import { carriedFile } from '../base/carried.js';
import { ARENA, ARENA_BYTES, OVERRUN } from './memory-map.js';

const PAGE_BYTES = 2 ** 16;

type Address = number;
/** The first of some rows, and the bytes from one to the next. */
type Rows = [first: Address, stride: number];
type Extent = [width: number, height: number];

export interface Kernels {
  fillRect(...args: [...target: Rows, ...Extent, color: number]): void;
  fillMask(...args: [...target: Rows, ...mask: Rows, ...Extent, color: number]): void;
  drawPixels(...args: [...target: Rows, ...source: Rows, ...mask: Rows, ...Extent, alpha: number]): void;
  unpremultiply(pixels: Address, count: number): void;

  setColorFactor(index: number, factor: number): void;
  applyColorMatrix(pixels: Address, count: number): void;

  setRamp(size: number, extend: number, before: number, after: number): void;
  colorInRamp(index: number): number;
  shadeLinear(out: Address, count: number, start: number, step: number): void;
  shadeRadial(
    ...args: [out: Address, count: number, x: number, y: number, dx: number, dy: number, scale: number, shift: number]
  ): void;

  sampleRow(out: Address, count: number, firstColumn: number, upper: number, lower: number, downWeight: number): void;

  useThreeBoxes(size: number, third: number): void;
  useWeight(reach: number, index: number, weight: number): void;
  blurLines(
    bytes: Address,
    lines: number,
    groupStep: number,
    lineStep: number,
    length: number,
    step: number,
    room: Address,
  ): void;

  beginSweep(
    ...args: [edges: Address, count: number, ...Extent, samples: number, evenOdd: boolean, room: Address]
  ): void;
  sweepRows(out: Address, most: number): number;

  beginSlice(channels: number, level: number, adler: number): void;
  addRows(pixels: Address, width: number, height: number): number;
  addPartOfRow(pixels: Address, count: number, startsRow: boolean): number;
  endSlice(isLast: boolean): number;
  takeDeflated(): number;
  indexOfColor(color: number): number;
  colorAt(index: number): number;
  colorCount(): number;
}

export interface Workspace {
  readonly kernels: Kernels;
  readonly buffer: ArrayBuffer;
  readonly bytes: Uint8Array;
  readonly words: Int32Array;
}

let compiled: WebAssembly.Module | undefined;
let shared: Workspace | undefined;

function compile(): WebAssembly.Module {
  const file = carriedFile('kernels.wasm');
  try {
    return new WebAssembly.Module(file);
  } catch (cause) {
    const need = 'Drawing needs WebAssembly SIMD, which on x64 takes a processor with SSE 4.1';
    throw new QuoinError('RENDER_FAILED', `${need}: ${messageOf(cause)}`, { cause });
  }
}

/** `end` is the address after the last that will be used. */
export function createWorkspace(end: number): Workspace {
  compiled ??= compile();
  const pages = Math.ceil((end + OVERRUN) / PAGE_BYTES);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  const kernels = new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as Kernels;
  const { buffer } = memory;
  return { kernels, buffer, bytes: new Uint8Array(buffer), words: new Int32Array(buffer) };
}

export function workspace(): Workspace {
  return (shared ??= createWorkspace(ARENA + ARENA_BYTES));
}

/** Whether kernels can work on it where it is. */
export function isResident(array: ArrayBufferView): boolean {
  return array.buffer === workspace().buffer;
}
