import type { ImagePreset } from '../config/schema/images.js';

export interface Size {
  width: number;
  height: number;
}

export const SOCIAL_CARD_SIZE: Size = { width: 1200, height: 630 };

/** WebP can't store a longer side. */
const MAX_SIDE = 16_383;

function scale({ width, height }: Size, factor: number): Size {
  const limitedFactor = Math.min(factor, MAX_SIDE / Math.max(width, height));
  return {
    width: Math.max(1, Math.round(width * limitedFactor)),
    height: Math.max(1, Math.round(height * limitedFactor)),
  };
}

/** The size that a preset gives a picture. It is never larger than the original. */
export function presetSize(original: Size, { width, height, crop }: ImagePreset): Size {
  if (crop && width && height)
    return scale({ width, height }, Math.min(1, original.width / width, original.height / height));
  return scale(
    original,
    Math.min(1, (width ?? Infinity) / original.width, (height ?? Infinity) / original.height),
  );
}

/** The sizes of a `srcset`, smallest first. */
export function responsiveSizes(original: Size, widths: number[]): Size[] {
  const largest = presetSize(original, { width: Math.max(...widths) });
  const smaller = [...new Set(widths)].filter((width) => width < largest.width * 0.9).sort((a, b) => a - b);
  return [...smaller.map((width) => presetSize(original, { width })), largest];
}
