/** Runs asynchronous jobs one at a time, in the order given. One that fails does not hold up the next. */
export class TurnQueue {
  private last: Promise<unknown> = Promise.resolve();

  run<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.last.then(work);
    this.last = result.catch(() => {});
    return result;
  }
}
