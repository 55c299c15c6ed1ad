// No timer fires during synchronous work, so its long loops ask here whether the job should stop.

/** Reading the clock costs about as much as a cheap step. */
const STEPS_PER_CHECK = 64;

let currentCheck: (() => void) | undefined;
let steps = 0;

/** Runs synchronous `work`, which `check` may stop by throwing. */
export function withCheckpoint<Value>(check: (() => void) | undefined, work: () => Value): Value {
  const outer = currentCheck;
  currentCheck = check;
  try {
    return work();
  } finally {
    currentCheck = outer;
  }
}

/** For each of many cheap steps. */
export function checkpoint(): void {
  if (++steps < STEPS_PER_CHECK) return;
  steps = 0;
  currentCheck?.();
}

/** For a step that may be slow by itself. */
export function checkpointNow(): void {
  currentCheck?.();
}
