import { randomUUID } from 'node:crypto';
import { QuoinError } from '../../src/base/errors.js';
import type { SessionData } from '../jobs/session.js';
import { Refusal } from './errors.js';
import type { ServerSettings } from './service.js';

interface Entry {
  data: SessionData;
  bytes: number;
  usedAt: number;
  lastTurn: Promise<unknown>;
}

/** What a call on a session answers, and what it leaves of the session if it changes that. */
interface Change<Result> {
  readonly result: Result;
  readonly data?: SessionData;
  readonly bytes?: number;
}

type Bounds = Pick<ServerSettings, 'maxSessions' | 'sessionMemory' | 'sessionTimeout'>;

/** Navigation sessions as plain data. They live here and not in the pool, so that they outlive its processes. */
export class SessionStore {
  private readonly entries = new Map<string, Entry>();

  constructor(
    private readonly bounds: Bounds,
    private readonly now: () => number = () => performance.now(),
  ) {}

  get count(): number {
    this.dropExpired();
    return this.entries.size;
  }

  get bytes(): number {
    this.dropExpired();
    return [...this.entries.values()].reduce((sum, { bytes }) => sum + bytes, 0);
  }

  /** A full store refuses a new session: it never ends someone else's. */
  add(data: SessionData, bytes: number): string {
    if (this.count >= this.bounds.maxSessions)
      throw new Refusal('BUSY', `There are ${this.count} sessions already; delete one, or wait for one to expire`);
    this.checkRoom(bytes, 0);
    const id = randomUUID();
    this.entries.set(id, { data, bytes, usedAt: this.now(), lastTurn: Promise.resolve() });
    return id;
  }

  /** Calls on one session run in the order of their arrival. One that fails changes nothing. */
  use<Result>(id: string, work: (data: SessionData) => Promise<Change<Result>>): Promise<Result> {
    const entry = this.find(id);
    const turn = entry.lastTurn.then(async () => {
      const { result, data = entry.data, bytes = entry.bytes } = await work(entry.data);
      if (bytes > entry.bytes) this.checkRoom(bytes, entry.bytes);
      Object.assign(entry, { data, bytes, usedAt: this.now() });
      return result;
    });
    // It must not keep the answer, which may be a picture.
    entry.lastTurn = turn.then(
      () => {},
      () => {},
    );
    return turn;
  }

  /** Takes its turn, and changes nothing. */
  read<Result>(id: string, work: (data: SessionData) => Promise<Result>): Promise<Result> {
    return this.use(id, async (data) => ({ result: await work(data) }));
  }

  delete(id: string): void {
    this.find(id);
    this.entries.delete(id);
  }

  private find(id: string): Entry {
    const entry = this.entries.get(id);
    if (!entry || this.hasExpired(entry))
      throw new QuoinError('NOT_FOUND', `There is no session ${id}; it may have expired`);
    entry.usedAt = this.now();
    return entry;
  }

  private checkRoom(bytes: number, freed: number): void {
    const { sessionMemory } = this.bounds;
    if (bytes > sessionMemory)
      throw new QuoinError('LIMIT_EXCEEDED', `The session is over the limit of ${sessionMemory} bytes`);
    if (this.bytes - freed + bytes > sessionMemory)
      throw new Refusal('BUSY', 'The memory for sessions is full; delete one, or wait for one to expire');
  }

  private hasExpired({ usedAt }: Entry): boolean {
    return this.now() - usedAt >= this.bounds.sessionTimeout;
  }

  private dropExpired(): void {
    for (const [id, entry] of this.entries) if (this.hasExpired(entry)) this.entries.delete(id);
  }
}
