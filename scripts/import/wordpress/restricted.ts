import type { Conversion } from '../text/conversion.js';
import type { Item } from './export.js';

/** The shortcodes of membership plugins, whose content only some readers saw. */
export const RESTRICTED_TAG =
  /member|restrict|logged[-_]?in|subscriber|premium|protect|^(?:mepr|s2if|pmpro|rcp|swpm|um_|ihc|access$)/i;

const OPENING = /<!-- wp:([\w/-]+) (\{(?:(?!-->)[^])*\} )?(\/?)-->/g;

/** Whether a newsletter's or a membership plugin's field kept the whole post for some readers. */
export function isForMembers({ meta }: Item): boolean {
  return Object.entries(meta).some(
    ([key, value = '']) =>
      /^(?:_jetpack_newsletter_access|_members_access_role|_?rcp_(?:subscription|access)_level|_is_paid|s2_ccaps_req|_wpmem_block)$/.test(
        key,
      ) && !/^(?:everybody|0|a:0:\{\}|)$/.test(value),
  );
}

function endOfBlock(html: string, name: string, start: number): number {
  const marks = new RegExp(`<!-- (/?)wp:${name} (?:\\{(?:(?!-->)[^])*\\} )?(/?)-->`, 'g');
  let depth = 0;
  for (const { index, 0: mark, 1: isEnd, 2: isAlone } of html.slice(start).matchAll(marks))
    if ((depth += isEnd ? -1 : isAlone ? 0 : 1) === 0) return start + index + mark.length;
  return html.length;
}

/** Without hidden blocks, those for subscribers, and all that follows a paywall. */
export function withoutRestrictedBlocks(html: string, work: Conversion): string {
  let shown = '';
  let position = 0;
  for (const { index, 0: opening, 1: name = '', 2: options = '' } of html.matchAll(OPENING)) {
    const isPaywall = name === 'jetpack/paywall';
    const isHidden =
      /subscriber-view|restrict|^pmpro\/membership|^memberpress\/protected/.test(name) ||
      /"(?:blockVisibility":false|hideBlock":true)/.test(options);
    if (index < position || !(isPaywall || isHidden)) continue;
    shown += html.slice(position, index);
    position = isPaywall ? html.length : endOfBlock(html, name, index);
    work.reportUnconverted(`block ${name}, kept private`, opening);
    work.keepPrivate(html.slice(index, position));
  }
  return shown + html.slice(position);
}
