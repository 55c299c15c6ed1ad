import { QuoinError } from '../src/base/errors.js';
import { type MemoryBudgets, memoryBudgets } from '../src/base/memory-budgets.js';
import { detectDeviceMemory } from './device-memory.js';

export interface EngineOptions {
  /** In bytes. Every cache's budget follows from it. Default: the smaller of the machine's and the container's. */
  readonly deviceMemory?: number;
}

/** Holds what documents share: fonts and caches. */
export class Engine {
  readonly deviceMemory: number;
  private readonly budgets: MemoryBudgets;

  constructor(options: EngineOptions) {
    this.deviceMemory = options.deviceMemory ?? detectDeviceMemory();
    if (!(this.deviceMemory > 0)) {
      throw new QuoinError('INVALID_ARGUMENT', `deviceMemory must be a count of bytes, not ${this.deviceMemory}`);
    }
    this.budgets = memoryBudgets(this.deviceMemory);
  }
}

export async function createEngine(options: EngineOptions = {}): Promise<Engine> {
  return new Engine(options);
}
