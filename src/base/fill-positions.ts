/** Of the stops of a gradient or an easing: none lies before an earlier one, and each NaN is spaced evenly from 0 to 1. */
export function fillPositions(given: readonly number[]): number[] {
  let highest = -Infinity;
  const positions = given.map((position, index) => {
    const isEnd = index === 0 || index === given.length - 1;
    const known = Number.isNaN(position) && isEnd ? Math.min(index, 1) : position;
    return Number.isNaN(known) ? NaN : (highest = Math.max(highest, known));
  });
  for (let known = 0, i = 1; i < positions.length; i++) {
    if (Number.isNaN(positions[i])) continue;
    for (let k = known + 1; k < i; k++)
      positions[k] = positions[known] + ((positions[i] - positions[known]) * (k - known)) / (i - known);
    known = i;
  }
  return positions;
}
