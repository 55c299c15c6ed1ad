// A small change to an open page, beside styling and laying out all of it.
import { createEngine } from '../dist/index.js';
import { median, printTable, timed } from './timing.mjs';
import { workloads } from './workloads.mjs';

const ROUNDS = 400;
const ROUNDS_PER_FULL_LAYOUT = 20;

const { width, height, html } = workloads.dashboard;
const engine = await createEngine({ systemFonts: false });
const page = await engine.open({ html: html(0) }, { width, height });
const labels = page.querySelectorAll('.row span');

/** Of a change, and of the query that brings the layout up to date. */
async function timeOf(change, label) {
  const { ms } = await timed(() => {
    change();
    label.getBoundingClientRect();
  });
  return ms;
}

const changes = [];
const colors = [];
const layouts = [];
for (let round = 0; round < ROUNDS; round++) {
  const label = labels[(round * 37) % labels.length];
  changes.push(await timeOf(() => (label.textContent = `n${round}`), label));
  colors.push(await timeOf(() => (label.style.color = `rgb(${round % 256} 0 0)`), label));
  if (round % ROUNDS_PER_FULL_LAYOUT !== 0) continue;
  // Every box inherits it, and layout reads it, so that no earlier result can be kept.
  const fontSize = layouts.length % 2 ? '12px' : '13px';
  layouts.push(await timeOf(() => (page.querySelector('body').style.fontSize = fontSize), label));
}
const full = median(layouts);
const rowOf = (name, times) => ({
  '': name,
  'change and rect, ms': median(times),
  'full layout, ms': full,
  '%': (100 * median(times)) / full,
});
printTable('One label on the dashboard', [rowOf('its text', changes), rowOf('its colour', colors)]);
