import { QuoinError } from '../../src/base/errors.js';

export function checkArgument(holds: boolean, message: string): void {
  if (!holds) throw new QuoinError('INVALID_ARGUMENT', message);
}

export function checkWhole(name: string, value: number, least: number, most: number): void {
  const holds = Number.isInteger(value) && value >= least && value <= most;
  checkArgument(holds, `${name} must be a whole number from ${least} to ${most}, not ${value}`);
}
