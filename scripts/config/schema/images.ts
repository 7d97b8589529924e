import * as v from 'valibot';
import { positiveInteger, identifier, offByDefault, quality } from './values.js';

const imagePreset = v.strictObject({
  /** The most, in pixels. No picture is made larger. */
  width: v.optional(positiveInteger),
  /** The most, in pixels. */
  height: v.optional(positiveInteger),
  /** Fills both sides, and keeps this part. */
  crop: v.optional(v.picklist(['center', 'top', 'bottom', 'left', 'right', 'attention'])),
  /** By default `webp`. */
  format: v.optional(v.picklist(['webp', 'avif', 'jpeg', 'png'])),
  /** From 1 to 100. By default that of `images`. */
  quality: v.optional(quality),
});

export const imageOptions = v.strictObject({
  /** Of the pictures in a `srcset`. By default 400, 720, 1080 and 1440. */
  widths: v.optional(
    v.pipe(v.array(positiveInteger), v.minLength(1, 'at least one width')),
    [400, 720, 1080, 1440],
  ),
  /** From 1 to 100. By default 80. */
  quality: v.optional(quality, 80),
  /** The `sizes` attribute of pictures in a body. By default the text column. */
  sizes: v.optional(v.string(), '(min-width: 46rem) 43rem, 92vw'),
  /** Sizes for `![](a.jpg?preset=name)`. The theme uses `card`, `social`, `avatar` and `logo`. */
  presets: v.optional(v.record(identifier, imagePreset), {}),
  /** Draws the title for link previews of a post with no picture. */
  socialCards: offByDefault,
});

export type ImagePreset = v.InferOutput<typeof imagePreset>;
