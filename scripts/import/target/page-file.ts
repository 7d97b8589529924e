import { stringify } from 'yaml';
import type { Config } from '../../config/config.js';
import type { ForeignPage, Values } from '../foreign-site.js';
import { PLACEHOLDER } from '../text/conversion.js';
import { findCollection } from './destination.js';
import { importMark } from './existing-site.js';
import type { PageFront } from './front-matter.js';
import type { PlacedPage } from './placement.js';

/** The build limits the size of front matter, so its comments must stay within these. */
const MAX_COMMENT_LENGTH = 100_000;
const MAX_COMMENT_LINES = 2000;

const CONTROL_OR_SEPARATOR = /[^\P{Cc}\n\t]|[\u2028\u2029]/gu;

function toYaml(values: Values): string {
  return Object.keys(values).length > 0 ? stringify(values, { lineWidth: 0 }) : '';
}

function toYamlComment(text: string): string {
  return text
    .replace(CONTROL_OR_SEPARATOR, ' ')
    .replace(PLACEHOLDER, '…')
    .replace(/^/gm, '# ')
    .replace(/ +$/gm, '');
}

/** Keeps a page's private keys and text as comments in its front matter, which no output has. */
function formatPrivateComments({ page, conversion }: PlacedPage, privateValues: Values): string {
  let text = [toYaml(privateValues).trimEnd(), ...conversion.comments].filter(Boolean).join('\n\n');
  if (text === '') return '';
  if (text.length > MAX_COMMENT_LENGTH || text.split('\n').length > MAX_COMMENT_LINES) {
    text = `More than fits here is left in ${page.file}.`;
  }
  return toYamlComment(`Not published:\n${text}`) + '\n';
}

/** Gives the steps of a `:::posts` block that shows the list which the page showed on the old site. */
function listQuery({ list, query }: ForeignPage, config: Config): string[] | undefined {
  if (!list || query) return query;
  if (list.term) return [`where ${list.name} = ${list.term}`];
  if (list.name === 'home') return ['take 10'];
  if (list.name === 'archive') return ['group date year'];
  if (config.taxonomies.some(({ name }) => name === list.name)) return [`group ${list.name}`];
  return [`where collection = ${findCollection(list.name, config).name}`];
}

/** Gives the whole text of a page's Markdown file. */
export function formatPageFile(placed: PlacedPage, front: PageFront, body: string, config: Config): string {
  const mark = importMark(placed.page).line;
  const yaml = toYaml(front.values) + formatPrivateComments(placed, front.privateValues);
  const query = listQuery(placed.page, config);
  const listBlock = query && `:::posts\n${query.join('\n')}\n:::`;
  const content = [body, listBlock].filter(Boolean).join('\n\n');
  return `---\n${mark}\n${yaml}---\n\n${content}\n`;
}
