import { posix } from 'node:path';
import { link, picture, player } from './blocks.js';
import { allArguments, type Call, namedArgument, PICTURE_FILE } from './call.js';
import type { Conversion } from './conversion.js';
import { convertCode, findConverter } from './converters.js';

const COMMENT_NAMES = 'comments?|todo|draft|ignore';
const HIDDEN_NAMES = 'private|secret|hidden|hide';
const RESTRICTED_NAMES = String.raw`members?(?:only)?|paywall|restrict(?:ed)?|password|protected|\w*encrypt\w*`;
const PRIVATE_NAME = new RegExp(`^(?:${COMMENT_NAMES}|${HIDDEN_NAMES}|${RESTRICTED_NAMES})$`);

const CODE_NAME = /(?<!short|qr|bar)code|highlight|terminal|console|shell|snippet/i;
/** In these calls the first argument is the text, and the second explains it. */
const GLOSS_NAME = /^(?:abbr|ruby|tooltip|term|glossary|newthought|smallcaps)\b/;

const TEXT_KEY = /^(?:title|text|content|caption|description|author|label|quote|message|summary)$/i;
const SETTING_KEY =
  /class|style|^alt$|size|option|param|format|margin|padding|allow|^rel$|pass|secret|token|key/i;

const TWO_WORDS = /\p{L}[,.:;!?]? +\p{L}/u;
const NON_ASCII_LETTER = /(?!\p{ASCII})\p{L}/u;
const URL_OR_PATH = /^(?:https?:)?\//;
const CSS_DECLARATION = /^[\w-]+ ?:.*;/;

/** Reduces a name such as `media/You-Tube.html` to `youtube`. */
function normalizeName(name: string): string {
  return posix
    .basename(name)
    .replace(/\.\w+$/, '')
    .toLowerCase()
    .replace(/[-_]/g, '');
}

/** True if the call's content was not a part of the public page. */
function isPrivateCall({ name }: Call): boolean {
  return PRIVATE_NAME.test(normalizeName(name));
}

/** Converts a call that is known by its name. The result is undefined for any other call. */
export function convertCall(call: Call, conversion: Conversion): string | undefined {
  if (isPrivateCall(call) && call.raw !== undefined) {
    conversion.reportUnconverted(`${call.name}, kept private`, call.original);
    return conversion.keepPrivate(call.raw);
  }
  return findConverter(normalizeName(call.name))?.(call, conversion);
}

function isProse(value: string): boolean {
  if (PICTURE_FILE.test(value) || URL_OR_PATH.test(value) || CSS_DECLARATION.test(value)) return false;
  return TWO_WORDS.test(value) || NON_ASCII_LETTER.test(value);
}

/** Gives the arguments that are meant for readers, judging by their names and by whether they read as words. */
function readableArguments(call: Call): string[] {
  if (isPrivateCall(call)) return [];
  const isGloss = GLOSS_NAME.test(call.name);
  const positional = call.positional.filter((value, index) => isProse(value) || (isGloss && index < 2));
  const named = Object.entries(call.named)
    .filter(([key, value]) => TEXT_KEY.test(key) || (isProse(value) && !SETTING_KEY.test(key)))
    .map(([, value]) => value);
  return [...positional, ...named];
}

/** Gives the pictures, the words and the first address among a call's arguments, as Markdown. */
function showArguments(call: Call, conversion: Conversion): string {
  const values = allArguments(call);
  const alt = namedArgument(call, 'alt');
  const pictures = values
    .filter((value) => PICTURE_FILE.test(value) && !value.includes('*'))
    .map((src) => picture(conversion, src, { alt }));
  const pieces = [...pictures, ...readableArguments(call)];
  const url = values.find((value) => /^https?:\/\/\S+$/.test(value) && !PICTURE_FILE.test(value));
  if (url) pieces.push(player(conversion, url) ?? link(url));
  return pieces.join(' ');
}

/** Reports a call that no converter knows, and keeps its content, its pictures, its words and its address. */
export function convertUnknownCall(call: Call, conversion: Conversion): string {
  conversion.reportUnconverted(call.name, call.original);
  if (call.raw?.includes('\n') && CODE_NAME.test(call.name)) return convertCode(call, conversion) ?? '';
  const shownArguments = showArguments(call, conversion);
  const inner = call.inner?.() ?? '';
  if (!inner.includes('\n')) return [shownArguments, inner].filter(Boolean).join(' ');
  return conversion.defer({ open: shownArguments && `${shownArguments}\n`, inner });
}

export function convertAnyCall(call: Call, conversion: Conversion): string {
  return convertCall(call, conversion) ?? convertUnknownCall(call, conversion);
}
