// Lends parts of the kernels' memory, as a stack.
import { ARENA, ARENA_BYTES } from './memory-map.js';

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

/** Whatever `work` borrows is taken back when it ends, even if it throws. */
export function withLoans<Result>(work: () => Result): Result {
  const before = loans.length;
  try {
    return work();
  } finally {
    loans.length = Math.min(before, loans.length);
  }
}
