import type { Conversion } from '../text/conversion.js';
import type { Item } from './export.js';

/** The shortcodes of membership plugins, whose content only some readers saw. */
export const RESTRICTED_TAG =
  /member|restrict|logged[-_]?in|subscriber|premium|protect|^(?:mepr|s2if|pmpro|rcp|swpm|um_|ihc|access$)/i;

const ACCESS_FIELD =
  /^(?:_jetpack_newsletter_access|_members_access_role|_?rcp_(?:subscription|access)_level|_is_paid|s2_ccaps_req|_wpmem_block)$/;
/** `a:0:{}` is PHP's serialized empty array. */
const OPEN_ACCESS_VALUES = ['everybody', '0', 'a:0:{}', ''];
const RESTRICTED_BLOCK = /subscriber-view|restrict|^pmpro\/membership|^memberpress\/protected/;
const HIDDEN_OPTION = /"(?:blockVisibility":false|hideBlock":true)/;
/** The JSON in a block's opening comment. */
export const BLOCK_OPTIONS = /\{(?:(?!-->)[^])*\}/.source;
const BLOCK_OPENING = new RegExp(String.raw`<!-- wp:([\w/-]+) (${BLOCK_OPTIONS} )?(\/?)-->`, 'g');

/** Whether a newsletter's or a membership plugin's field kept the whole post for some readers. */
export function isForMembers({ meta }: Item): boolean {
  return Object.entries(meta).some(
    ([key, value = '']) => ACCESS_FIELD.test(key) && !OPEN_ACCESS_VALUES.includes(value),
  );
}

function findBlockEnd(html: string, name: string, start: number): number {
  const delimiters = new RegExp(`<!-- (/?)wp:${name} (?:${BLOCK_OPTIONS} )?(/?)-->`, 'g');
  let depth = 0;
  for (const match of html.slice(start).matchAll(delimiters)) {
    const [delimiter, endSlash, selfClosingSlash] = match;
    if (endSlash) depth--;
    else if (!selfClosingSlash) depth++;
    if (depth === 0) return start + match.index + delimiter.length;
  }
  return html.length;
}

/** Removes hidden blocks, blocks for subscribers, and all that follows a paywall. */
export function withoutRestrictedBlocks(html: string, conversion: Conversion): string {
  let publicHtml = '';
  let position = 0;
  for (const match of html.matchAll(BLOCK_OPENING)) {
    const [opening, name = '', options = ''] = match;
    const start = match.index;
    const isPaywall = name === 'jetpack/paywall';
    const isRestricted = isPaywall || RESTRICTED_BLOCK.test(name) || HIDDEN_OPTION.test(options);
    if (start < position || !isRestricted) continue;
    publicHtml += html.slice(position, start);
    position = isPaywall ? html.length : findBlockEnd(html, name, start);
    conversion.reportUnconverted(`block ${name}, kept private`, opening);
    conversion.keepPrivate(html.slice(start, position));
  }
  return publicHtml + html.slice(position);
}
