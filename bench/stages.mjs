// Where the main thread's time goes, by sampling.
import { readdirSync, readFileSync } from 'node:fs';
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
  drawBand: 'raster',
  toPng: 'PNG',
  encodeAs: 'PNG',
  addBand: 'PNG',
  '(garbage collector)': 'GC',
};

/** A stage whose function is renamed would be counted, unseen, with the one around it. */
function checkStageNames() {
  const dist = new URL('../dist/', import.meta.url);
  const scripts = readdirSync(dist).filter((file) => file.endsWith('.js'));
  const code = scripts.map((file) => readFileSync(new URL(file, dist), 'utf8')).join('');
  const lost = Object.keys(STAGES).filter((name) => /^\w+$/.test(name) && !new RegExp(`\\b${name}\\(`).test(code));
  if (lost.length > 0) throw new Error(`The build has no function ${lost.join(', ')}`);
}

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

checkStageNames();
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
