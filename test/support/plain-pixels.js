// What the kernels must give, a channel at a time and with no thought for speed.
const CHANNELS = [0, 1, 2, 3];

export const channelsOf = (pixel) => CHANNELS.map((channel) => (pixel >>> (8 * channel)) & 255);
export const pixelOf = (channels) => channels.reduce((pixel, level, channel) => pixel | (level << (8 * channel)), 0);

export const scale = (pixel, factor) => pixelOf(channelsOf(pixel).map((level) => Math.round((level * factor) / 255)));

/** A weight of 256 is all `to`. */
export function mix(from, to, weight) {
  const [a, b] = [channelsOf(from), channelsOf(to)];
  return pixelOf(CHANNELS.map((channel) => Math.round(a[channel] + ((b[channel] - a[channel]) * weight) / 256)));
}

export function sourceOver(backdrop, source) {
  const rest = channelsOf(scale(backdrop, 255 - (source >>> 24)));
  return pixelOf(channelsOf(source).map((level, channel) => level + rest[channel]));
}

/** Of a premultiplied pixel. */
export function throughColorMatrix(pixel, values) {
  const [red, green, blue, alpha] = channelsOf(pixel);
  const inputs = [...[red, green, blue].map((level) => (alpha ? Math.round((255 * level) / alpha) : 0)), alpha, 255];
  const levels = CHANNELS.map((channel) =>
    inputs.reduce((sum, input, i) => sum + input * values[5 * channel + i], 0),
  ).map((sum) => Math.round(Math.max(0, Math.min(255, sum))));
  return scale(pixelOf(levels) | 0xff000000, levels[3]);
}

function convolve(line, weights) {
  const reach = (weights.length - 1) / 2;
  return line.map((_, i) => weights.reduce((sum, weight, tap) => sum + weight * (line[i + tap - reach] ?? 0), 0));
}

/** https://www.w3.org/TR/filter-effects-1/#feGaussianBlurElement */
function weightsOf(sigma) {
  if (sigma < 2) {
    const reach = Math.ceil(3 * sigma);
    return Array.from({ length: 2 * reach + 1 }, (_, i) => Math.exp(-((i - reach) ** 2) / (2 * sigma ** 2)));
  }
  const size = Math.floor((sigma * 3 * Math.sqrt(2 * Math.PI)) / 4 + 0.5);
  const widen = (weights, box) =>
    Array.from({ length: weights.length + box - 1 }, (_, i) =>
      weights.slice(Math.max(0, i - box + 1), i + 1).reduce((sum, weight) => sum + weight),
    );
  return [size, size, size | 1].reduce(widen, [1]);
}

export function blur(bytes, { width, height }, channels, sigmaX, sigmaY) {
  const result = bytes.slice();
  const blurLine = (first, step, length, weights) => {
    const total = weights.reduce((sum, weight) => sum + weight);
    const line = Array.from({ length }, (_, i) => result[first + i * step]);
    convolve(line, weights).forEach((sum, i) => (result[first + i * step] = Math.round(sum / total)));
  };
  const [stride, across, down] = [width * channels, weightsOf(sigmaX), weightsOf(sigmaY)];
  for (let y = 0; y < height; y++)
    for (let channel = 0; channel < channels; channel++) blurLine(y * stride + channel, channels, width, across);
  for (let x = 0; x < stride; x++) blurLine(x, stride, height, down);
  return result;
}

/** The share of each pixel that a polygon covers on 16 lines across it, from 0 to 255. */
export function coverage(points, { width, height }, evenOdd) {
  const shares = new Float64Array(width * height);
  for (let line = 0; line < 16 * height; line++) {
    const y = (line + 0.5) / 16;
    const crossings = points
      .map((from, i) => [from, points[(i + 1) % points.length]])
      .filter(([[, y0], [, y1]]) => y0 <= y !== y1 <= y)
      .map(([[x0, y0], [x1, y1]]) => ({ x: x0 + ((y - y0) * (x1 - x0)) / (y1 - y0), turn: Math.sign(y1 - y0) }))
      .sort((a, b) => a.x - b.x);
    let winding = 0;
    crossings.forEach(({ x: left, turn }, i) => {
      winding += turn;
      if (evenOdd ? winding % 2 === 0 : winding === 0) return;
      for (let x = 0; x < width; x++)
        shares[(line >> 4) * width + x] += Math.max(0, Math.min(x + 1, crossings[i + 1].x) - Math.max(x, left)) / 16;
    });
  }
  return Uint8Array.from(shares, (share) => Math.round(255 * share));
}
