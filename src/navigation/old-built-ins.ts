// The built-ins that came after Chromium 38 and that navigation uses. Each is added only where it is missing.
type Test = (value: unknown, index: number, all: unknown[]) => unknown;
type Fields = Record<string, unknown>;

function supply(owner: object, name: string, value: unknown): void {
  if (!(name in owner)) Object.defineProperty(owner, name, { value, writable: true, configurable: true });
}

function findIndex(this: unknown[], test: Test, self?: unknown): number {
  for (let index = 0; index < this.length; index++) if (test.call(self, this[index], index, this)) return index;
  return -1;
}

supply(Array.prototype, 'findIndex', findIndex);
supply(Array.prototype, 'find', function (this: unknown[], test: Test, self?: unknown) {
  return this[findIndex.call(this, test, self)];
});
supply(Array.prototype, 'includes', function (this: unknown[], wanted: unknown, start?: number) {
  if (wanted !== undefined && wanted === wanted) return this.indexOf(wanted, start) >= 0;
  return findIndex.call(this.slice(start), (value) => Object.is(value, wanted)) >= 0;
});
supply(
  Array,
  'from',
  (
    source: Iterable<unknown> & ArrayLike<unknown>,
    map?: (value: unknown, index: number) => unknown,
    self?: unknown,
  ) => {
    const values: unknown[] = [];
    const iterator = source[Symbol.iterator]?.();
    if (iterator) for (let step = iterator.next(); !step.done; step = iterator.next()) values.push(step.value);
    else for (let index = 0; index < source.length; index++) values.push(source[index]);
    return map ? values.map((value, index) => map.call(self, value, index)) : values;
  },
);
supply(Object, 'assign', (target: Fields, ...sources: (Fields | undefined)[]) => {
  sources.forEach((source) => Object.keys(source ?? {}).forEach((key) => (target[key] = source![key])));
  return target;
});
supply(Object, 'entries', (source: Fields) => Object.keys(source).map((key) => [key, source[key]]));
supply(Object, 'values', (source: Fields) => Object.keys(source).map((key) => source[key]));
