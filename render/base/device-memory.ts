import { totalmem } from 'node:os';

/** The bytes that this process may count on: the smaller of the machine's memory and its container's limit. */
export function detectDeviceMemory(): number {
  // Where there is no limit, this is 0, undefined or about 2⁶⁴, by platform and Node version.
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}
