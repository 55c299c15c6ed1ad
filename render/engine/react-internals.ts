import type { ReactInternals } from '../../src/dom/jsx-hooks.js';
import { requireModule } from '../base/carried.js';

let found: { readonly internals?: ReactInternals } | undefined;

function search(): ReactInternals | undefined {
  try {
    const react = requireModule('react') as Record<string, ReactInternals | undefined>;
    return (
      react.__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE ??
      react.__SERVER_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE
    );
  } catch {
    return undefined;
  }
}

/** Of the user's React 19, if there is one. Every renderer supplies its hooks this way: there is no public one. */
export function findReact(): ReactInternals | undefined {
  return (found ??= { internals: search() }).internals;
}
