// Finds the faults in the graph of a screen's moves.
import { focusState } from './formats.js';
import { type Direction, DIRECTIONS, OPPOSITE } from './keys.js';
import { FocusNavigator } from './navigator.js';
import type { Screen } from './screen.js';

export interface AuditedMove<Target> {
  readonly from: Target;
  readonly direction: Direction;
  readonly to: Target;
  /** Where the opposite key then leads. */
  readonly back: Target;
}

export interface Audit<Target> {
  /** Whether nothing is unreachable and there is no trap. */
  readonly passed: boolean;
  readonly start: Target | null;
  /** All that can take focus. */
  readonly targets: Target[];
  /** No sequence of arrows leads to these from the start. */
  readonly unreachable: Target[];
  /** Each is a set that focus can enter from the start, and never leave. */
  readonly traps: Target[][];
  /** The moves that the opposite key does not undo. */
  readonly irreversible: AuditedMove<Target>[];
  readonly moves: AuditedMove<Target>[];
}

type Links<Target> = Map<Target, Target[]>;

/** Adds all that can be reached from `start` to `seen`, and returns what was new, each after all that it leads to. */
function explore<Target>(start: Target, links: Links<Target>, seen: Set<Target>): Target[] {
  const finished: Target[] = [];
  const path = [{ target: start, next: 0 }];
  seen.add(start);
  while (path.length > 0) {
    const step = path[path.length - 1];
    const target = links.get(step.target)?.[step.next++];
    if (target === undefined) finished.push(path.pop()!.target);
    else if (!seen.has(target)) {
      seen.add(target);
      path.push({ target, next: 0 });
    }
  }
  return finished;
}

export function auditMoves<Target>(
  targets: Target[],
  start: Target | null,
  moves: AuditedMove<Target>[],
): Audit<Target> {
  const emptyLinks = (): Links<Target> => new Map(targets.map((target) => [target, []]));
  const [onward, backward] = [emptyLinks(), emptyLinks()];
  for (const { from, to } of moves) {
    onward.get(from)?.push(to);
    backward.get(to)?.push(from);
  }
  const reached = new Set<Target>();
  const order = start === null ? [] : explore(start, onward, reached);
  const unreachable = targets.filter((target) => !reached.has(target));

  // Kosaraju's strongly connected components. A trap is one with no way out, other than that of the start.
  const assigned = new Set(unreachable);
  const traps: Target[][] = [];
  for (const target of order.reverse()) {
    if (assigned.has(target)) continue;
    const component = new Set(explore(target, backward, assigned));
    const isClosed = [...component].every((member) => (onward.get(member) || []).every((next) => component.has(next)));
    if (isClosed && target !== start) traps.push([...component].reverse());
  }
  const irreversible = moves.filter(({ from, back }) => back !== from);
  return { passed: unreachable.length + traps.length === 0, start, targets, unreachable, traps, irreversible, moves };
}

/** Tries each arrow from each item, with no other item in the groups' memory. */
export function audit(screen: Screen, { from }: { readonly from?: string } = {}): Audit<string> {
  const navigator = new FocusNavigator(screen);
  if (from === undefined) navigator.move('down');
  else navigator.focus(from);
  const start = navigator.save().focused;
  const ids = screen.items.filter(({ disabled }) => !disabled).map(({ id }) => id);
  const moves: AuditedMove<string>[] = [];
  for (const id of ids) {
    for (const direction of DIRECTIONS) {
      navigator.load(focusState(null));
      navigator.focus(id);
      const { to } = navigator.move(direction);
      if (to !== id) moves.push({ from: id, direction, to: to!, back: navigator.move(OPPOSITE[direction]).to! });
    }
  }
  return auditMoves(ids, start, moves);
}
