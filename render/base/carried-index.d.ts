// What scripts/build-carried.mjs writes.
declare module '#carried' {
  const index: {
    /** Each gives its file in base64. */
    readonly files: Readonly<Record<string, (() => string) | undefined>>;
    readonly modules: Readonly<Record<string, () => unknown>>;
  };
  export default index;
}
