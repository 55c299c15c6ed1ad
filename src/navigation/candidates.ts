import { compareMerits, type Misfit, type Score } from './strategies.js';

export type Rejection =
  | Misfit
  | 'disabled'
  | 'outside-group'
  | 'outside-scroller'
  | 'within-scroller'
  | 'hidden'
  | 'inert'
  | 'offscreen'
  | 'covered'
  | 'faded'
  | 'clipped'
  | 'outside-modal';

/** It has either a score or the reason why it has none. */
export interface Candidate<Target> {
  readonly target: Target;
  readonly score?: Score;
  readonly rejected?: Rejection;
}

export function candidateOf<Target>(target: Target, verdict: Score | Rejection): Candidate<Target> {
  return typeof verdict === 'string' ? { target, rejected: verdict } : { target, score: verdict };
}

/** The best first and the rejected last. Equals keep their order. */
export function byMerit({ score: a }: Candidate<unknown>, { score: b }: Candidate<unknown>): number {
  return a && b ? compareMerits(a, b) : Number(!a) - Number(!b);
}
