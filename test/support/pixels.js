import sharp from 'sharp';

/** Any picture file as `{ width, height, data, at(x, y) }`, in RGBA. */
export async function decode(file) {
  const { data, info } = await sharp(file, { limitInputPixels: false })
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  const { width, height } = info;
  return { width, height, data, at: (x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x + 1))] };
}

export function largestDifference(a, b) {
  return a.reduce((largest, value, i) => Math.max(largest, Math.abs(value - b[i])), 0);
}

/** How many pixels of `a` have a colour that `b` shows nowhere within a pixel: what anti-aliasing cannot explain. */
export function unexplainedPixels(a, b, slack = 48) {
  const stride = 4 * a.width;
  const near = [-stride, 0, stride].flatMap((row) => [row - 4, row, row + 4]);
  const isOff = (i) => {
    if (Math.abs(a.data[i] - b.data[i]) <= 8) return false;
    const values = near.map((offset) => b.data[i + offset] ?? b.data[i]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const allowed = high - low > 8 ? slack : 12;
    return a.data[i] < low - allowed || a.data[i] > high + allowed;
  };
  let count = 0;
  for (let i = 0; i < a.data.length; i += 4) count += isOff(i) || isOff(i + 1) || isOff(i + 2);
  return count;
}
