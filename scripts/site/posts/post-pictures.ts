import { posix } from 'node:path';
import { jsonCodec } from '../../engine/codecs.js';
import { defineStep } from '../../engine/step.js';
import type { Fields } from '../../front-matter/fields.js';
import type { MediaFile } from '../../images/media-library.js';
import { SOCIAL_CARD_SIZE } from '../../images/sizes.js';
import { unwrapProblems } from '../../problems/problem.js';
import { contextOf, type SiteContext } from '../context.js';
import { MediaFinder } from './media-finder.js';
import type { Post, PostPictures } from './post.js';

/** All that a post's pictures depend on, but for files. */
interface Wanted extends Pick<Fields, 'image'> {
  file: string;
  url: string;
  collectionDir: string;
  /** The texts of a social card, if the site has those. */
  card?: { title: string; siteTitle: string };
}

async function picturesOf(
  { file, url, image, collectionDir, card }: Wanted,
  finder: MediaFinder,
  { config, problems }: SiteContext,
): Promise<PostPictures> {
  const { media, publicFiles } = finder;
  const drawn = async (): Promise<PostPictures> => {
    if (!card) return {};
    const src = await media.publishGenerated('card.png', { kind: 'card', ...card }, { owner: url });
    return { socialPicture: { src, alt: card.title, ...SOCIAL_CARD_SIZE } };
  };
  if (!image) return drawn();
  const { value, alt, line } = image;
  const folder = posix.dirname(file);
  const folders = [
    folder,
    `${folder}/thumbnails`,
    `${collectionDir}/thumbnails`,
    file.replace(/\.\w+$/, ''),
    collectionDir,
    '',
    config.publicDir,
  ];
  const search = { file, line, owner: url, folders };
  // One in public/ is resized too, as it would be far too heavy for a card.
  const written = publicFiles.has(value.slice(1)) && value.startsWith('/') ? config.publicDir + value : value;
  try {
    const picture = await finder.publishPicture(written, alt, search);
    if (/^(?:https?:)?\//.test(written)) return { picture, cardPicture: picture, socialPicture: picture };
    if (!finder.locate(written, folders)) return await drawn();
    const cardPicture = await finder.publishPicture(written, alt, search, media.presets.card);
    const socialPicture = await finder.publishPicture(written, alt, search, media.presets.social);
    // Link previews show no SVG.
    return { picture, cardPicture, socialPicture, ...(picture.src.endsWith('.svg') && (await drawn())) };
  } catch (cause) {
    problems.push(...unwrapProblems(cause));
    return {};
  }
}

const POST_PICTURES = defineStep<{ pictures: PostPictures; media: MediaFile[] }>({
  name: 'post pictures',
  codec: jsonCodec(),
  async run(task, key) {
    const context = contextOf(task);
    const finder = await MediaFinder.open(context);
    return {
      pictures: await picturesOf(JSON.parse(key) as Wanted, finder, context),
      media: finder.media.published,
    };
  },
});

export async function withPictures(
  posts: Post[],
  { task, config }: SiteContext,
): Promise<{ posts: Post[]; media: MediaFile[] }> {
  const { socialCards } = config.images;
  const pictured = posts.filter(({ fields }) => socialCards || fields.image);
  const keys = pictured.map(({ file, url, fields: { image }, collection, meta, locale }) => {
    const card = socialCards ? { title: meta.title, siteTitle: locale.site.title } : undefined;
    return JSON.stringify({ file, url, image, collectionDir: collection.dir, card } satisfies Wanted);
  });
  const found = (await task.getAll(POST_PICTURES, keys)).map(({ value }) => value);
  const byPost = new Map(pictured.map((post, index) => [post, found[index]?.pictures]));
  return {
    posts: posts.map((post) => {
      const pictures = byPost.get(post) ?? {};
      // A plugin's hook can't name a picture: the key is the URL of the one that is published.
      const isAsGiven = !byPost.has(post) && !('image' in post.meta);
      return isAsGiven ? post : { ...post, pictures, meta: { ...post.meta, image: pictures.picture?.src } };
    }),
    media: found.flatMap(({ media }) => media),
  };
}
