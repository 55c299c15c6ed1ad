/** A patch must match exactly once, so that a new release of its library fails the build, and not a user's page. */
export function replaceOnce(source, [pattern, replacement]) {
  const count = source.split(pattern).length - 1;
  if (count !== 1) throw new Error(`A patch matches ${count} times, not once: ${pattern}`);
  return source.replace(pattern, replacement);
}
