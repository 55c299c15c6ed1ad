#!/usr/bin/env node
// Prints documents as PDF/A and PDF/UA, and has qpdf and veraPDF judge them. Installs both. Build first.
// usage: check-pdf-standards.mjs [FOLDER] [--keep FOLDER]
// Every document in fixtures/documents must pass. One in another FOLDER may instead be refused, which is listed.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { createEngine } from '../dist/index.js';
import { ensureCondaProgram, ensureSystemPackages } from './system-packages.mjs';

const OWN = 'fixtures/documents';
const FACTUR_X = {
  date: '2026-03-31',
  xmp: readFileSync(`${OWN}/factur-x.xmp`, 'utf8'),
  attachments: [
    { name: 'factur-x.xml', data: readFileSync(`${OWN}/factur-x.xml`), mimeType: 'text/xml', relationship: 'Data' },
    { name: 'Übersicht (1).bin', data: Uint8Array.of(0, 255), description: 'Not <XML> & not (text)' },
  ],
};
/** Each with the veraPDF profiles that judge it. */
const OWN_VARIANTS = {
  archive: [{ pdfa: '2b' }, '2b'],
  accessible: [{ pdfua: true }, 'ua1'],
  both: [{ pdfa: '3b', pdfua: true, ...FACTUR_X }, '3b', 'ua1'],
};
const OTHER_VARIANTS = { archive: [{ pdfa: '3b' }, '3b'], accessible: [{ pdfua: true, title: 'Untitled' }, 'ua1'] };

const { values, positionals } = parseArgs({ allowPositionals: true, options: { keep: { type: 'string' } } });
const [folder = OWN] = positionals;
const output = values.keep ?? mkdtempSync(path.join(tmpdir(), 'quoin-'));
const faults = [];
const filesByProfile = { '2b': [], '3b': [], ua1: [] };

function noteFailure(name, error) {
  if (folder === OWN || error.code !== 'INVALID_INPUT') faults.push(`${name}: ${error.stack}`);
  else console.log(`refused ${name}: ${error.message}`);
}

async function printAll(engine, name) {
  const root = folder === OWN ? '.' : path.resolve(folder, '..');
  const page = await engine.open({ file: path.join(folder, name) }, { paper: 'Letter', margin: '0.5in', root });
  if (folder === OWN) faults.push(...page.warnings.map(({ message }) => `${name}: ${message}`));
  else if (!page.documentElement.getAttribute('lang')) page.documentElement.setAttribute('lang', 'en');
  for (const [variant, [options, ...profiles]] of Object.entries(folder === OWN ? OWN_VARIANTS : OTHER_VARIANTS)) {
    const file = path.join(output, `${path.basename(name, '.html')}.${variant}.pdf`);
    try {
      writeFileSync(file, await page.toBuffer('pdf', options));
    } catch (error) {
      noteFailure(name, error);
      continue;
    }
    const { status, stderr } = spawnSync('qpdf', ['--check', file], { encoding: 'utf8' });
    if (status !== 0) faults.push(`${file}: ${stderr}`);
    for (const profile of profiles) filesByProfile[profile].push(file);
  }
  page.close();
}

function validate(profile, files, env) {
  const args = ['--flavour', profile, '--format', 'json', '--maxfailuresdisplayed', '1', ...files];
  const { jobs } = JSON.parse(spawnSync('verapdf', args, { env, encoding: 'utf8', maxBuffer: 2 ** 30 }).stdout).report;
  if (jobs.length !== files.length) faults.push(`veraPDF judged ${jobs.length} of ${files.length} files`);
  for (const { itemDetails, validationResult, taskException } of jobs) {
    const [result] = [validationResult].flat();
    if (result?.compliant) continue;
    const rules = result?.details.ruleSummaries.map(({ clause, checks }) => `${clause} ${checks[0]?.errorMessage}`);
    faults.push(`${itemDetails.name} is not ${profile}: ${rules?.join('; ') ?? JSON.stringify(taskException)}`);
  }
  console.log(`${files.length} files judged as ${profile}`);
}

// The fonts are the documents' example of CFF.
ensureSystemPackages(['qpdf', 'fonts-urw-base35']);
const env = ensureCondaProgram('verapdf');
mkdirSync(output, { recursive: true });
try {
  const engine = await createEngine();
  for (const name of readdirSync(folder))
    if (name.endsWith('.html')) await printAll(engine, name).catch((error) => noteFailure(name, error));
  for (const [profile, files] of Object.entries(filesByProfile)) if (files.length > 0) validate(profile, files, env);
} finally {
  if (!values.keep) rmSync(output, { recursive: true });
}
for (const fault of faults) console.log(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
