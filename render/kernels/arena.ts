// Lends parts of the kernels' memory, as a stack.
import { createWorkspace, type Workspace, workspace } from './index.js';
import { ARENA, ARENA_BYTES, ATLAS, OVERRUN, TARGET_STAGE } from './memory-map.js';

const CACHE_LINE = 64;

interface Loan {
  readonly address: number;
  readonly end: number;
}

/** From the lowest address up. */
const loans: Loan[] = [];

/** The address of that many bytes, with whatever their last user left in them. Undefined if there is no room. */
export function borrow(bytes: number): number | undefined {
  const address = loans.at(-1)?.end ?? ARENA;
  const end = address + (Math.floor(bytes / CACHE_LINE) + 1) * CACHE_LINE;
  if (!(end <= ARENA + ARENA_BYTES)) return undefined;
  loans.push({ address, end });
  return address;
}

export function giveBack(address: number): void {
  const index = loans.findLastIndex((loan) => loan.address === address);
  if (index >= 0) loans.splice(index, 1);
}

/**
 * Lends room of any size to `work`, which must draw nothing meanwhile: the stages, or else a part of the arena, or else
 * a memory of its own.
 */
export function withRoom(bytes: number, work: (space: Workspace, address: number) => void): void {
  if (TARGET_STAGE + bytes + OVERRUN <= ATLAS) return work(workspace(), TARGET_STAGE);
  withLoans(() => {
    const address = borrow(bytes);
    if (address === undefined) work(createWorkspace(ARENA + bytes), ARENA);
    else work(workspace(), address);
  });
}

/** Whatever `work` borrows is taken back when it ends, even if it throws. */
export function withLoans<Result>(work: () => Result): Result {
  const before = loans.length;
  try {
    return work();
  } finally {
    loans.length = Math.min(before, loans.length);
  }
}
