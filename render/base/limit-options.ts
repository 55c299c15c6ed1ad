import { QuoinError } from '../../src/base/errors.js';
import type { Limits } from '../../src/base/limits.js';

export function limitsWith(base: Limits, changes: Partial<Limits> | undefined): Limits {
  if (!changes) return base;
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!Object.hasOwn(base, name))
      throw new QuoinError('INVALID_ARGUMENT', `limits.${name} is not one of ${Object.keys(base).join(', ')}`);
    if (!(typeof value === 'number' && value >= 0))
      throw new QuoinError('INVALID_ARGUMENT', `limits.${name} must be a number, 0 or more, not ${value}`);
  }
  return { ...base, ...Object.fromEntries(given) };
}
