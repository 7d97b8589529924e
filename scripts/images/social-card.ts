import { join } from 'node:path';
import sharp from 'sharp';
import { POSTFOLD_ROOT } from '../disk/installation.js';
import { SOCIAL_CARD_SIZE } from './sizes.js';

const MARGIN = 88;
// The comma marks the end of the family's name. The font is a TrueType file because Pango can't read WOFF.
const FONT = { font: 'Newsreader, SemiBold', fontfile: join(POSTFOLD_ROOT, 'lib/fonts/card.ttf') };

function truncate(text: string, maxLength: number): string {
  const characters = Array.from(text);
  return characters.length > maxLength ? `${characters.slice(0, maxLength).join('')}…` : text;
}

/** Renders text as a PNG. The text is escaped, because sharp reads it as Pango markup. */
function typeset(text: string, colour: string, box: { height: number } | { dpi: number }): Promise<Buffer> {
  const escaped = text
    .replace(/\p{Cc}/gu, ' ')
    .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  const markup = `<span foreground="${colour}">${escaped.trim() || '·'}</span>`;
  return sharp({
    text: {
      ...FONT,
      ...box,
      text: markup,
      width: SOCIAL_CARD_SIZE.width - 2 * MARGIN,
      wrap: 'word-char',
      rgba: true,
    },
  })
    .png()
    .toBuffer();
}

/** Draws the picture that a link preview shows for a post that has no picture of its own. */
export async function drawSocialCard(title: string, siteTitle: string): Promise<Buffer> {
  const [titleImage, siteTitleImage] = await Promise.all([
    typeset(truncate(title, 160), '#f6f2ea', title.length > 60 ? { height: 330 } : { dpi: 500 }),
    typeset(truncate(siteTitle, 40), '#f0a07c', { dpi: 240 }),
  ]);
  const bar = {
    create: { width: SOCIAL_CARD_SIZE.width, height: 14, channels: 3 as const, background: '#d9572b' },
  };
  return sharp({ create: { ...SOCIAL_CARD_SIZE, channels: 3, background: '#1b1a18' } })
    .composite([
      { input: bar, left: 0, top: 0 },
      { input: titleImage, left: MARGIN, top: MARGIN + 20 },
      { input: siteTitleImage, left: MARGIN, top: SOCIAL_CARD_SIZE.height - MARGIN - 36 },
    ])
    .png({ compressionLevel: 6 })
    .toBuffer();
}
