import { decodeHTMLAttribute } from 'entities/decode';
import { encodePath } from '../../../src/model/url.js';
import { escapeHtml } from '../../markdown/html/serialize.js';
import { PICTURE_FILE } from './calls.js';
import { replaceInProse } from './prose.js';

/** Gives a link's new target, decoded of Markdown's and HTML's escapes. */
export type Relink = (url: string, isFile: boolean) => string;

const TARGETS = new RegExp(
  [
    // Some engines allow spaces in a target.
    String.raw`(?<=(?<!\\)\]\(\s{0,3})(<[^<>\n]*>|(?:[^()\s]|\([^()\n]*\))(?:[^()\n]|\([^()\n]*\))*?)(?=(?: +=\d*x\d*)?(?:\s+(?:"(?:[^\n]*?)"|'[^\n]*?'))?\s*\))`,
    String.raw`(?<=^ {0,3}\[(?!\^)[^\]\n]+\]:[ \t]*)(<[^<>\n]*>|\S+)(?=(?:[ \t]+["'(].*)?[ \t]*$)`,
    String.raw`(?<=^[ \t>]*:::(?:video|audio) )(\S+)|(?<=^[ \t>]*:::video .*poster=")([^"\n]+)`,
    String.raw`(<[a-zA-Z][\w-]*\s(?:[^<>"']|"[^"]*"|'[^']*'){1,5000}>)`,
  ].join('|'),
  'gm',
);
const ATTRIBUTE = /(\s(?:href|src|poster|srcset|data)\s*=\s*)(?:"([^"]*)"|'([^']*)'|([^\s"'>]+))/gi;

function relinkTag(tag: string, relink: Relink): string {
  return tag.replace(ATTRIBUTE, (whole, start: string, ...values: (string | undefined)[]) => {
    const old = decodeHTMLAttribute(values.slice(0, 3).find((value) => value !== undefined) ?? '');
    if (/data/i.test(start) && !/^<object/i.test(tag)) return whole;
    const now = /srcset/i.test(start)
      ? old.replace(/(?<=^\s*|,\s+)[^\s,]\S*(?<!,)/g, (url) => relink(url, true))
      : relink(old, !/href/i.test(start) && !/^<iframe/i.test(tag));
    return now === old ? whole : `${start}"${escapeHtml(now)}"`;
  });
}

/** Changes the target of each link, picture and player, in Markdown and in HTML, and nothing else. */
export function relinkAll(markdown: string, relink: Relink): string {
  return replaceInProse(markdown, TARGETS, ([, inline, defined, played, poster, tag]) => {
    if (tag) return relinkTag(tag, relink);
    const written = inline ?? defined ?? played ?? poster ?? '';
    const old = decodeHTMLAttribute(written.replace(/^<(.*)>$/, '$1').replace(/\\([^\w\s\\.])/g, '$1'));
    if (/\s/.test(old) && !/^[^\s]*\/|\.\w{2,4}$/.test(old)) return undefined;
    const now = relink(old, Boolean(played ?? poster) || PICTURE_FILE.test(old));
    return now === old && !/\s/.test(old) ? undefined : now.replace(/[\s()<>]/g, (sign) => encodePath(sign));
  });
}
