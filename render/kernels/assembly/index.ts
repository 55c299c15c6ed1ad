// AssemblyScript, which scripts/build-kernels.mjs compiles. Nothing here allocates: an address is a plain i32.
import { TABLES_END } from '../memory-map';

if (i32(__heap_base) > TABLES_END) unreachable();

export { blurLines, useThreeBoxes, useWeight } from './blur';
export { applyColorMatrix, setColorFactor } from './color-matrix';
export { drawPixels, fillMask, fillRect, unpremultiply } from './composite';
export { takeDeflated } from './deflate-blocks';
export { colorInRamp, setRamp, shadeLinear, shadeRadial } from './gradient';
export { colorAt, colorCount, indexOfColor } from './palette';
export { addPartOfRow, addRows, beginSlice, endSlice } from './png-rows';
export { sampleRow } from './sampling';
export { beginSweep, sweepRows } from './sweep';
