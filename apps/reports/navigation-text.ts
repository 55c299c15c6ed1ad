// Moves and audits, as `quoin nav` and the playground put them for people.
import type { Candidate } from '../../src/navigation/candidates.js';
import { OPPOSITE } from '../../src/navigation/keys.js';
import type { NamedMove, Survey } from './navigation.js';

function describeCandidate({ target, score, rejected }: Candidate<string>): string {
  if (!score) return `  ${target}: ${rejected}`;
  const terms = Object.entries(score.terms).map(([name, value]) => `${name} ${+value.toFixed(2)}`);
  return `  ${target}: ${score.relation}, ${+score.distance.toFixed(2)} (${terms.join(', ')})`;
}

function describeOutcome({ to, outcome, cause, blockedBy }: NamedMove): string {
  if (outcome === 'moved') return cause && cause !== 'geometry' ? ` → ${to} (${cause})` : ` → ${to}`;
  if (blockedBy !== undefined) return `, blocked by ${blockedBy}`;
  return outcome === 'none' ? ', nothing lies that way' : `, ${outcome}`;
}

export function describeMove(move: NamedMove): string[] {
  const { key, from, scrolls = [], candidates = [] } = move;
  return [
    `${key}: ${from ?? 'nothing'}${describeOutcome(move)}`,
    ...scrolls.map(({ element, left, top }) => `  ${element} scrolls to ${left}, ${top}`),
    ...candidates.map(describeCandidate),
  ];
}

export function describeAudit({
  start,
  targets,
  unreachable,
  traps,
  irreversible,
  unmarked = [],
  offscreen = [],
}: Survey['report']): string[] {
  return [
    ...unreachable.map((name) => `unreachable: ${name}`),
    ...traps.map((trap) => `trap: ${trap.join(', ')}`),
    ...unmarked.map((name) => `looks no different with focus: ${name}`),
    ...offscreen.map((name) => `off the screen with focus: ${name}`),
    ...irreversible.map(({ from, direction, to, back }) => {
      const after = back === to ? 'stays there' : `goes to ${back}`;
      return `not undone: ${direction} from ${from} goes to ${to}, and ${OPPOSITE[direction]} ${after}`;
    }),
    `From ${start}, of ${targets.length} in all: unreachable ${unreachable.length}, traps ${traps.length}, moves not undone ${irreversible.length}`,
  ];
}
