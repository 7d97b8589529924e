import * as v from 'valibot';
import { positiveInteger, identifier, offByDefault, quality } from './values.js';

const imagePreset = v.strictObject({
  /** The maximum width in pixels. A picture is never enlarged. */
  width: v.optional(positiveInteger),
  /** The maximum height in pixels. */
  height: v.optional(positiveInteger),
  /** Crops the picture to fill both the width and the height, and says which area to keep. */
  crop: v.optional(v.picklist(['center', 'top', 'bottom', 'left', 'right', 'attention'])),
  /** The file format. The default is `webp`. */
  format: v.optional(v.picklist(['webp', 'avif', 'jpeg', 'png'])),
  /** The quality, from 1 to 100. The default is `images.quality`. */
  quality: v.optional(quality),
});

export const imageOptions = v.strictObject({
  /** The widths of the pictures in a `srcset`. The default is 400, 720, 1080 and 1440. */
  widths: v.optional(
    v.pipe(v.array(positiveInteger), v.minLength(1, 'at least one width')),
    [400, 720, 1080, 1440],
  ),
  /** The quality, from 1 to 100. The default is 80. */
  quality: v.optional(quality, 80),
  /** The `sizes` attribute of pictures in a post's text. The default fits the text column. */
  sizes: v.optional(v.string(), '(min-width: 46rem) 43rem, 92vw'),
  /**
   * Named sizes, for use as `![](a.jpg?preset=name)`. The theme uses `card`, `social`, `avatar` and `logo`.
   */
  presets: v.optional(v.record(identifier, imagePreset), {}),
  /** Generates a link preview picture with the title for each post that has no picture. Off by default. */
  socialCards: offByDefault,
});

export type ImagePreset = v.InferOutput<typeof imagePreset>;
