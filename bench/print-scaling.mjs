// Ten times a document against once: the warm time, and the peak memory of a whole `quoin print` process. Linux only.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { createEngine } from '../dist/index.js';
import { chosen, turns } from './choices.mjs';
import { printTable, takeTurns } from './timing.mjs';
import { QUOIN, scratchFolder, usageOf } from './whole-process.mjs';
import { documents } from './workloads.mjs';

const engine = await createEngine({ systemFonts: false });
const folder = scratchFolder();

function peakMegabytes(html) {
  writeFileSync(path.join(folder, 'in.html'), html);
  const print = [...QUOIN, 'print', 'in.html', '-o', 'out.pdf', '--paper', 'letter', '--margin', '0.5in'];
  return usageOf(folder, print).peakMegabytes;
}

const rows = [];
for (const [name, { html }] of chosen({ statement: documents.statement, book: documents.book })) {
  const { warmUp, rounds } = turns({ warmUp: 1, rounds: 3 });
  const at = (size) => {
    const pages = Array.from({ length: warmUp + rounds }, (_, round) => html(round, size));
    return (round) => engine.print(pages[round], { paper: 'letter', margin: '0.5in' });
  };
  const { once, tenfold } = await takeTurns({ once: at(1), tenfold: at(10) }, { warmUp, rounds });
  rows.push({
    workload: name,
    'once, ms': once.ms,
    'tenfold, ms': tenfold.ms,
    'time ×': tenfold.ms / once.ms,
    'once, peak MB': peakMegabytes(html(0, 1)),
    'tenfold, peak MB': peakMegabytes(html(0, 10)),
  });
}
printTable('Ten times the document', rows);
