import fs from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { fileError } from '../../render/base/file-error.js';
import { QuoinError } from '../../src/base/errors.js';
import { type Key, KEYS } from '../../src/navigation/keys.js';
import { STRATEGY_NAMES } from '../../src/navigation/strategies.js';
import { describeAudit, describeMove } from '../reports/navigation-text.js';
import type { Subject, SubjectOptions } from './nav-subjects.js';
import { writeOutput } from './output.js';
import { addPageFlags, type PageFlags } from './page-flags.js';
import { engineFor, withPage } from './page-input.js';

interface NavFlags extends PageFlags, SubjectOptions {
  readonly keys?: Key[];
  readonly audit?: boolean;
  readonly rects?: boolean;
  readonly browser?: boolean;
  readonly json?: boolean;
  readonly output?: string;
}

function parseKeys(text: string): Key[] {
  const keys = text
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean) as Key[];
  if (keys.length > 0 && keys.every((key) => KEYS.includes(key))) return keys;
  throw new InvalidArgumentError(`Give any of ${KEYS.join(', ')}, with commas between them.`);
}

async function report(subject: Subject, flags: NavFlags): Promise<void> {
  const { keys, output } = flags;
  const reportsAudit = flags.audit ?? (!keys && output === undefined);
  const survey = reportsAudit || output !== undefined ? await subject.survey() : undefined;
  if (survey?.report.targets.length === 0)
    throw new QuoinError('INVALID_INPUT', 'Nothing on this screen can take focus');
  if (survey && output !== undefined) {
    const { drawMap } = await import('../reports/navigation-map.js');
    await writeOutput(output, await drawMap(await engineFor(flags), survey));
  }
  const audit = reportsAudit ? survey?.report : undefined;
  const moves = keys && (await subject.press(keys));
  const lines = flags.json
    ? [JSON.stringify({ moves, audit }, null, 2)]
    : [...(moves ?? []).flatMap(describeMove), ...(audit ? describeAudit(audit) : [])];
  const text = lines.map((line) => `${line}\n`).join('');
  if (output === '-') process.stderr.write(text);
  else await writeOutput('-', text);
  if (audit?.passed === false) process.exitCode = 1;
}

async function runNav(input: string, flags: NavFlags): Promise<void> {
  if (flags.explain && !flags.keys) throw new QuoinError('INVALID_ARGUMENT', '--explain needs --keys');
  if (!/^-$|\.png$/i.test(flags.output ?? '-'))
    throw new QuoinError('INVALID_ARGUMENT', 'The map is a PNG: give a name that ends in .png');
  if (flags.browser) return (await import('./nav-browser.js')).withApp(input, flags, (app) => report(app, flags));
  const { pageSubject, rectsSubject } = await import('./nav-subjects.js');
  if (!flags.rects && !/\.json$/i.test(input))
    return withPage(input, flags, (page) => report(pageSubject(page, flags), flags));
  const bytes = await (input === '-' ? buffer(process.stdin) : fs.promises.readFile(input)).catch((error) => {
    throw fileError(error, 'read', input);
  });
  return report(rectsSubject(bytes, flags), flags);
}

export function registerNav(program: Command): void {
  const command = program
    .command('nav')
    .description('say where arrow keys lead on a screen, or audit it for what cannot be reached or left')
    .argument('<input>', 'an HTML file, a .json file of rects, - for standard input, or with --browser a URL')
    .option('--from <selector|id>', 'what has focus at the start')
    .option('--keys <list>', `the keys to press, of ${KEYS.join(', ')}`, parseKeys)
    .option('--explain', "list each key's candidates with their scores")
    .option('--audit', 'report the faults, and exit 1 on a trap or an unreachable item (default without --keys and -o)')
    .addOption(new Option('--strategy <name>', 'how candidates are scored (default: chromium)').choices(STRATEGY_NAMES))
    .addOption(
      new Option(
        '--rules <name>',
        "the adapter's or Chromium's (default: tv where the page has data-focus-* or a modal)",
      ).choices(['tv', 'chromium']),
    )
    .addOption(
      new Option(
        '--browser',
        'run the app, scripts and all, in Chromium at 1280 × 720; needs playwright-core',
      ).conflicts(['rects', 'rules']),
    )
    .option('--rects', 'the input is JSON, whatever its name')
    .option('--json', 'report as JSON')
    .option('-o, --output <map.png>', 'draw the moves and the faults');
  addPageFlags(command)
    .addHelpText(
      'after',
      '\nExamples:\n  quoin nav screen.html --audit -o map.png\n  quoin nav http://localhost:5173 --browser\n  quoin nav rects.json --from play --keys right,down --explain',
    )
    .action(runNav);
}
