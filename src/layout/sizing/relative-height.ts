import type { ComputedStyle, MaxSize, Size } from '../../style/computed-style.js';

export function isRelativeSize(size: Size | MaxSize): boolean {
  return typeof size === 'object' || size === 'stretch';
}

/** Whether the height or one of its limits refers to the containing block. */
export function hasRelativeHeight({ height, minHeight, maxHeight }: ComputedStyle): boolean {
  return isRelativeSize(height) || isRelativeSize(minHeight) || isRelativeSize(maxHeight);
}
