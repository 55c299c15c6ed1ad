// Where the main thread's time goes, by sampling. Deflating runs on other threads, and shows only as waiting.
import { Session } from 'node:inspector/promises';
import { createEngine } from '../dist/index.js';
import { printTable, timed } from './timing.mjs';
import { workloads } from './workloads.mjs';

const [WARM_UP, ROUNDS] = [30, 40];
/** By the function that a stage starts in. */
const STAGES = {
  parseHtml: 'parse',
  restyle: 'style',
  relayout: 'boxes',
  layoutViewport: 'layout',
  buildLayers: 'paint',
  paintPage: 'paint',
  drawInBands: 'raster',
  toPng: 'PNG',
  encodeAs: 'PNG',
  '(garbage collector)': 'GC',
};

function sharesOf({ nodes }) {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const hits = Object.fromEntries([...Object.values(STAGES), 'other'].map((stage) => [stage, 0]));
  const visit = ({ callFrame: { functionName }, hitCount, children = [] }, outer) => {
    const stage = Object.hasOwn(STAGES, functionName) ? STAGES[functionName] : outer;
    hits[stage] += hitCount;
    for (const id of children) visit(byId.get(id), stage);
  };
  visit(nodes[0], 'other');
  const total = Object.values(hits).reduce((a, b) => a + b);
  return Object.fromEntries(Object.entries(hits).map(([stage, count]) => [stage, Math.round((100 * count) / total)]));
}

const engine = await createEngine({ systemFonts: false });
const session = new Session();
session.connect();
await session.post('Profiler.enable');
const rows = [];
for (const [workload, { width, height, html }] of Object.entries(workloads)) {
  const pages = Array.from({ length: WARM_UP + ROUNDS }, (_, round) => html(round));
  const renderAll = async (some) => {
    for (const page of some) await engine.render(page, { width, height });
  };
  await renderAll(pages.slice(0, WARM_UP));
  await session.post('Profiler.start');
  const { ms } = await timed(() => renderAll(pages.slice(WARM_UP)));
  rows.push({ workload, 'mean, ms': ms / ROUNDS, ...sharesOf((await session.post('Profiler.stop')).profile) });
}
printTable('Time by stage, in %', rows);
