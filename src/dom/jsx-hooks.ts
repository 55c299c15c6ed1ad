// Calls a component as a server does: with the hooks that need no state, and again each time that it has suspended.
import { QuoinError } from '../base/errors.js';

/** What React's hooks look their implementation up in. */
export interface ReactInternals {
  H: unknown;
}

export interface Surroundings {
  /** The value of each context that has a provider above. */
  readonly contexts: ReadonlyMap<object, unknown>;
  readonly react: ReactInternals | undefined;
}

/** A component that makes a new promise to throw each time would never end. */
const MOST_FRUITLESS_CALLS = 100;

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';

/** `outcomes` outlasts the call. As in React, a promise is known again by its place among the calls of `use`. */
function hooksFor({ contexts }: Surroundings, outcomes: PromiseSettledResult<unknown>[]): object {
  let used = 0;
  const useContext = (context: { _currentValue?: unknown }): unknown =>
    contexts.has(context) ? contexts.get(context) : context._currentValue;
  const use = (usable: object): unknown => {
    if (!isThenable(usable)) return useContext(usable);
    const place = used++;
    const outcome = outcomes[place];
    // Also one that is made anew and passed over is listened to, so that its failure cannot end the process.
    const settling = Promise.allSettled([usable]);
    if (!outcome) throw settling.then(([settled]) => (outcomes[place] = settled));
    if (outcome.status === 'rejected') throw outcome.reason;
    return outcome.value;
  };
  const hooks = { use, useContext, useMemo: (make: () => unknown) => make(), useCallback: (same: unknown) => same };
  return new Proxy(hooks, {
    get(_, name: keyof typeof hooks) {
      if (name in hooks) return hooks[name];
      throw new QuoinError('INVALID_INPUT', `${name} needs a running app`);
    },
  });
}

function withHooks(react: ReactInternals | undefined, hooks: object, call: () => unknown): unknown {
  if (!react) return call();
  const earlier = react.H;
  react.H = hooks;
  try {
    return call();
  } finally {
    react.H = earlier;
  }
}

/** What `call` gives, or a promise of it. `fail` is told of anything else that it throws. */
export function callUntilDone(
  call: () => unknown,
  surroundings: Surroundings,
  fail: (cause: unknown) => never,
): unknown {
  const outcomes: PromiseSettledResult<unknown>[] = [];
  let calls = 0;
  const onThrow = (thrown: unknown): unknown => {
    if (!isThenable(thrown)) fail(thrown);
    if (calls - outcomes.length > MOST_FRUITLESS_CALLS) fail(new Error('it suspends each time that it is called'));
    return Promise.resolve(thrown).then(attempt, attempt);
  };
  const attempt = (): unknown => {
    calls++;
    try {
      const result = withHooks(surroundings.react, hooksFor(surroundings, outcomes), call);
      return isThenable(result) ? Promise.resolve(result).catch(onThrow) : result;
    } catch (thrown) {
      return onThrow(thrown);
    }
  };
  return attempt();
}
