import { anyOf } from './patterns.js';

const LETTER_DIGIT_OR_OPERATOR = /[\p{L}\p{N}\\+=]/u;
const END_TAG_OR_BOLD = /<\/\w+>|\*\*[^*]*\*\*/;
const TEX_SIGN = /[\\^_={}]/;
const CHINESE_OR_JAPANESE = /[\u3000-\u9fff\uff00-\uffef]/;
const STARTS_WITH_COMMA_OR_WORD = /^(?:,|\s+\p{L}{2,}\s)/u;

const AMOUNT_THEN_WORDS = /^[\d.,]+[kmb]?[,.;)]?\s.*\p{L}{2}/u;
const START_OF_PRICE_RANGE = /^[\d.,]+\s*[-–/]$/;
const STARTS_WITH_PUNCTUATION = /^[)\],.;:'"]/;
const INLINE_PROSE = anyOf([AMOUNT_THEN_WORDS, START_OF_PRICE_RANGE, STARTS_WITH_PUNCTUATION], 'iu');

const AMOUNT = /^\d[\d.,]*(?:[kmb]\b)?(?<rest>.*)$/i;
const WORD_BESIDE_SPACE = /\p{L}{2} | \p{L}{2}/u;

const END_OF_BOLD_OR_STRIKE = /^(?:\*\*|__|~~)(?!\w)/;
const END_OF_EMPHASIS = /^[*_](?:[,.;:)]|\s+\p{L}{2}|$)/u;
const LINK_OR_LINE_BREAK = /\]\(|<br\b/;
const CURRENCY_PREFIX = /(?<!\p{L})(?:US|CA|AU|NZ|HK|NT|MX|SG|AR|CL|RD)$/u;
const FOLLOWS_PRICE = anyOf(
  [END_OF_BOLD_OR_STRIKE, END_OF_EMPHASIS, LINK_OR_LINE_BREAK, CURRENCY_PREFIX],
  'u',
);

/** Examples are "$5, or 4$", "from $$ to $$", and text that runs out of one tag and into the next. */
function isProse(tex: string, isDisplay: boolean): boolean {
  if (!LETTER_DIGIT_OR_OPERATOR.test(tex) || END_TAG_OR_BOLD.test(tex)) return true;
  if (TEX_SIGN.test(tex)) return false;
  if (CHINESE_OR_JAPANESE.test(tex)) return true;
  if (isDisplay) return STARTS_WITH_COMMA_OR_WORD.test(tex) && !tex.includes('\n');
  return INLINE_PROSE.test(tex);
}

function isUnbalanced(text: string, opening: RegExp, closing: RegExp): boolean {
  return text.match(opening)?.length !== text.match(closing)?.length;
}

/** The text between the dollars of two prices shows itself by Markdown, half a bracket, or a currency's letters. */
function isBetweenPrices(tex: string): boolean {
  if (/[\\{}]/.test(tex)) return false;
  const afterAmount = AMOUNT.exec(tex)?.groups?.rest;
  if (afterAmount === undefined) return isUnbalanced(tex, /\(/g, /\)/g) && WORD_BESIDE_SPACE.test(tex);
  return isUnbalanced(tex, /[([]/g, /[)\]]/g) || FOLLOWS_PRICE.test(afterAmount);
}

/** True if the text between two dollar signs is ordinary writing, and was not meant as a formula. */
export function isFalseMath(tex: string, isDisplay: boolean): boolean {
  return isProse(tex, isDisplay) || (!isDisplay && isBetweenPrices(tex));
}
