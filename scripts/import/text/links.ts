import { decodeHTMLAttribute } from 'entities/decode';
import { encodePath } from '../../../src/model/url.js';
import { escapeHtml } from '../../markdown/html/serialize.js';
import { PICTURE_FILE } from './call.js';
import { replaceInProse } from './prose.js';

/** Gives a link's new target. Neither the old nor the new target has Markdown's or HTML's escapes. */
export type Relink = (url: string, isFile: boolean) => string;

const IN_ANGLE_BRACKETS = String.raw`<[^<>\n]*>`;
const IN_PARENTHESES = String.raw`\([^()\n]*\)`;

const INLINE_START = String.raw`(?<!\\)\]\(\s{0,3}`;
/** Some engines allow spaces in a target. */
const BARE_TARGET = String.raw`(?:[^()\s]|${IN_PARENTHESES})(?:[^()\n]|${IN_PARENTHESES})*?`;
const SIZE = String.raw` +=\d*x\d*`;
const TITLE = String.raw`\s+(?:"(?:[^\n]*?)"|'[^\n]*?')`;
const INLINE_END = String.raw`(?:${SIZE})?(?:${TITLE})?\s*\)`;
const INLINE_TARGET = `(?<=${INLINE_START})(${IN_ANGLE_BRACKETS}|${BARE_TARGET})(?=${INLINE_END})`;

const DEFINITION_START = String.raw`^ {0,3}\[(?!\^)[^\]\n]+\]:[ \t]*`;
const DEFINITION_END = String.raw`(?:[ \t]+["'(].*)?[ \t]*$`;
const DEFINITION_TARGET = String.raw`(?<=${DEFINITION_START})(${IN_ANGLE_BRACKETS}|\S+)(?=${DEFINITION_END})`;

const PLAYER_SOURCE = String.raw`(?<=^[ \t>]*:::(?:video|audio) )(\S+)`;
const PLAYER_POSTER = String.raw`(?<=^[ \t>]*:::video .*poster=")([^"\n]+)`;
const HTML_TAG = String.raw`(<[a-zA-Z][\w-]*\s(?:[^<>"']|"[^"]*"|'[^']*'){1,5000}>)`;

/** Each alternative has one group. */
const TARGETS = new RegExp(
  [INLINE_TARGET, DEFINITION_TARGET, PLAYER_SOURCE, PLAYER_POSTER, HTML_TAG].join('|'),
  'gm',
);

const URL_ATTRIBUTE_START = String.raw`(\s(?:href|src|poster|srcset|data)\s*=\s*)`;
const ATTRIBUTE_VALUE = String.raw`("[^"]*"|'[^']*'|[^\s"'>]+)`;
const URL_ATTRIBUTE = new RegExp(URL_ATTRIBUTE_START + ATTRIBUTE_VALUE, 'gi');
const URL_IN_SRCSET = /(?<=^\s*|,\s+)[^\s,]\S*(?<!,)/g;

const BACKSLASH_ESCAPE = /\\([^\w\s\\.])/g;
const LOOKS_LIKE_PATH = /^[^\s]*\/|\.\w{2,4}$/;

function relinkAttributeValue(tag: string, attribute: string, value: string, relink: Relink): string {
  if (/data/i.test(attribute) && !/^<object/i.test(tag)) return value;
  if (/srcset/i.test(attribute)) return value.replace(URL_IN_SRCSET, (url) => relink(url, true));
  const leadsToPage = /href/i.test(attribute) || /^<iframe/i.test(tag);
  return relink(value, !leadsToPage);
}

function relinkTag(tag: string, relink: Relink): string {
  return tag.replace(URL_ATTRIBUTE, (original, start: string, quotedValue: string) => {
    const oldValue = decodeHTMLAttribute(quotedValue.replace(/^["']|["']$/g, ''));
    const newValue = relinkAttributeValue(tag, start, oldValue, relink);
    return newValue === oldValue ? original : `${start}"${escapeHtml(newValue)}"`;
  });
}

/** The result is undefined if the target stays as it was typed. */
function relinkMarkdownTarget(target: string, isPlayerFile: boolean, relink: Relink): string | undefined {
  const oldUrl = decodeHTMLAttribute(target.replace(/^<(.*)>$/, '$1').replace(BACKSLASH_ESCAPE, '$1'));
  const hasSpace = /\s/.test(oldUrl);
  // Words in parentheses after a bracket are not a link.
  if (hasSpace && !LOOKS_LIKE_PATH.test(oldUrl)) return undefined;
  const newUrl = relink(oldUrl, isPlayerFile || PICTURE_FILE.test(oldUrl));
  if (newUrl === oldUrl && !hasSpace) return undefined;
  return newUrl.replace(/[\s()<>]/g, (character) => encodePath(character));
}

/** Changes the target of each link, picture and player, in Markdown and in HTML, and nothing else. */
export function relinkAll(markdown: string, relink: Relink): string {
  return replaceInProse(markdown, TARGETS, ([, inline, definition, playerSource, poster, tag]) => {
    if (tag) return relinkTag(tag, relink);
    const playerFile = playerSource ?? poster;
    return relinkMarkdownTarget(inline ?? definition ?? playerFile ?? '', playerFile !== undefined, relink);
  });
}
