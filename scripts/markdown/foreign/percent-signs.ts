// Obsidian's comments start and end with `%%`, which also occurs in ordinary technical prose.

/** How many characters are read on either side of a `%%`. */
const CONTEXT_LENGTH = 12;

const ENDS_WITH_NUMBER_OR_FORMAT = /\d$|%[\d.]*[a-z]$/;
const ENDS_WITH_ESCAPED_FORMAT = /%%[\d.]*[a-z]$/;
const STARTS_WITH_WORD_END = /^(?:[\s,.;:!?)"'\]/*_–-]|$)/;
const ENDS_WITH_OPERAND = /(?:\d|(?<![\p{L}'’])\p{L}) $/u;
/** "a" and "i" are left out because they are English words. */
const STARTS_WITH_OPERAND = /^ (?:\d+|[b-hj-z])(?![\p{L}'’])/u;
const ONLY_LINE_PREFIX = /^[ \t>]*(?:[-*+] )?$/;
const BLANK_LINE = /\n\s*\n/;
const STARTS_WITH_WORD = /^ ?[\p{L}\p{N}]/u;

/** True for the likes of `50%% off`, `%d%%`, `7 %% 2` and `50 %%.`, where the signs don't start a comment. */
export function isPercentSign(text: string, offset: number): boolean {
  const before = text.slice(Math.max(0, offset - CONTEXT_LENGTH), offset);
  const after = text.slice(offset + 2, offset + 2 + CONTEXT_LENGTH);
  const isPercentage =
    ENDS_WITH_NUMBER_OR_FORMAT.test(before) &&
    !ENDS_WITH_ESCAPED_FORMAT.test(before) &&
    STARTS_WITH_WORD_END.test(after);
  const isSpacedPercentage = /\d $/.test(before) && /^[,.;)]/.test(after);
  const isModulo = ENDS_WITH_OPERAND.test(before) && STARTS_WITH_OPERAND.test(after);
  return isPercentage || isSpacedPercentage || isModulo;
}

/** True if the `%%` at the two ends of a comment may just as well have nothing to do with each other. */
export function isDoubtfulComment(text: string, start: number, end: number): boolean {
  const before = text.slice(text.lastIndexOf('\n', start) + 1, start);
  const inside = text.slice(start + 2, end - 2);
  const after = text.slice(end, end + 2);
  const startsWithSpace = /^\s/.test(inside);
  const endsWithSpace = /\s$/.test(inside);
  if (startsWithSpace && ONLY_LINE_PREFIX.test(before)) return false;
  if (BLANK_LINE.test(inside) || startsWithSpace !== endsWithSpace) return true;
  return startsWithSpace && STARTS_WITH_WORD.test(after);
}
