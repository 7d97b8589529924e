import type { StateBlock } from 'markdown-it';
import {
  contentStart,
  findLineAfter,
  pushLinesAsHtml,
  startsWithTag,
  TAG_ATTRIBUTES,
} from './block-state.js';

const RAW_TAG_NAME = /script|style|pre|textarea/;
const NO_END_TAG_AHEAD = String.raw`(?![^<]{0,2000}</\1)`;
const SELF_CLOSED = new RegExp(
  `<(${RAW_TAG_NAME.source})${TAG_ATTRIBUTES.source}/>${NO_END_TAG_AHEAD}`,
  'iy',
);

/** CommonMark reads HTML from `<script` to `</script>`, which after `<script src="a.js" />` never comes. */
export function selfClosedBlock(
  state: StateBlock,
  firstLine: number,
  endLine: number,
  silent: boolean,
): boolean {
  if (!startsWithTag(state, firstLine)) return false;
  SELF_CLOSED.lastIndex = contentStart(state, firstLine);
  if (!SELF_CLOSED.test(state.src)) return false;
  if (silent) return true;
  state.line = findLineAfter(state, SELF_CLOSED.lastIndex, firstLine, endLine);
  pushLinesAsHtml(state, firstLine, state.line);
  return true;
}
