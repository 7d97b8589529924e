import { posix } from 'node:path';
import { jsonCodec } from '../../engine/codecs.js';
import { defineStep } from '../../engine/step.js';
import type { Fields } from '../../front-matter/fields.js';
import type { MediaFile } from '../../images/media-library.js';
import { SOCIAL_CARD_SIZE } from '../../images/sizes.js';
import { problemsOrRethrow } from '../../problems/problem.js';
import { createSiteContext, type SiteContext } from '../context.js';
import { MediaFinder } from './media-finder.js';
import type { Post, PostPictures } from './post.js';

/** Everything that a post's pictures depend on, except for files. As JSON, it is the key of the step. */
interface PictureRequest extends Pick<Fields, 'image'> {
  file: string;
  url: string;
  collectionDir: string;
  /** The texts of a social card, if the site has those. */
  card?: { title: string; siteTitle: string };
}

/** Draws a picture for link previews, if the site has social cards. */
async function drawSocialCard({ url, card }: PictureRequest, { media }: MediaFinder): Promise<PostPictures> {
  if (!card) return {};
  const src = await media.publishGenerated('card.png', { kind: 'card', ...card }, { owner: url });
  return { socialPicture: { src, alt: card.title, ...SOCIAL_CARD_SIZE } };
}

/** The folders in which a post's `image` is looked for, in order. */
function pictureFolders({ file, collectionDir }: PictureRequest, publicDir: string): string[] {
  const folder = posix.dirname(file);
  return [
    folder,
    `${folder}/thumbnails`,
    `${collectionDir}/thumbnails`,
    file.replace(/\.\w+$/, ''),
    collectionDir,
    '',
    publicDir,
  ];
}

async function publishPictures(
  request: PictureRequest,
  finder: MediaFinder,
  { config, problems }: SiteContext,
): Promise<PostPictures> {
  if (!request.image) return drawSocialCard(request, finder);
  const { value, alt, line } = request.image;
  const { presets } = finder.media;
  const folders = pictureFolders(request, config.publicDir);
  const search = { file: request.file, line, owner: request.url, folders };
  // A picture in public/ is resized too, because the original would be far too heavy for a card.
  const isPublic = value.startsWith('/') && finder.publicFiles.has(value.slice(1));
  const imageUrl = isPublic ? config.publicDir + value : value;
  try {
    const picture = await finder.publishPicture(imageUrl, alt, search);
    const isAbsolute = /^(?:https?:)?\//.test(imageUrl);
    if (isAbsolute) return { picture, cardPicture: picture, socialPicture: picture };
    if (!finder.locate(imageUrl, folders)) return await drawSocialCard(request, finder);
    const cardPicture = await finder.publishPicture(imageUrl, alt, search, presets.card);
    const socialPicture = await finder.publishPicture(imageUrl, alt, search, presets.social);
    // Link previews can't show an SVG, so a social card takes its place.
    const replacement = picture.src.endsWith('.svg') ? await drawSocialCard(request, finder) : {};
    return { picture, cardPicture, socialPicture, ...replacement };
  } catch (cause) {
    problems.push(...problemsOrRethrow(cause));
    return {};
  }
}

const POST_PICTURES = defineStep<{ pictures: PostPictures; media: MediaFile[] }>({
  name: 'post pictures',
  codec: jsonCodec(),
  async run(task, key) {
    const context = createSiteContext(task);
    const finder = await MediaFinder.open(context);
    return {
      pictures: await publishPictures(JSON.parse(key) as PictureRequest, finder, context),
      media: finder.media.published,
    };
  },
});

export async function withPictures(
  posts: Post[],
  { task, config }: SiteContext,
): Promise<{ posts: Post[]; media: MediaFile[] }> {
  const { socialCards } = config.images;
  const postsWithPictures = posts.filter(({ fields }) => socialCards || fields.image);
  const keys = postsWithPictures.map(({ file, url, fields: { image }, collection, meta, locale }) => {
    const card = socialCards ? { title: meta.title, siteTitle: locale.site.title } : undefined;
    return JSON.stringify({ file, url, image, collectionDir: collection.dir, card } satisfies PictureRequest);
  });
  const results = (await task.getAll(POST_PICTURES, keys)).map(({ value }) => value);
  const picturesByPost = new Map(postsWithPictures.map((post, index) => [post, results[index]?.pictures]));
  return {
    posts: posts.map((post) => {
      const pictures = picturesByPost.get(post) ?? {};
      if (!picturesByPost.has(post) && !('image' in post.meta)) return post;
      // `meta.image` is always the URL of the published picture, so a value from a plugin's hook is overwritten.
      return { ...post, pictures, meta: { ...post.meta, image: pictures.picture?.src } };
    }),
    media: results.flatMap(({ media }) => media),
  };
}
