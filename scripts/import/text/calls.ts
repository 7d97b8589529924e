import { posix } from 'node:path';
import { link, picture, player } from './blocks.js';
import type { Conversion } from './conversion.js';
import { allArguments, argument, convertCodeCall, converterFor } from './converters.js';

/** A shortcode, tag, include or component, in any tool's spelling. */
export interface Call {
  name: string;
  positional: string[];
  named: Record<string, string>;
  /** Its content as Markdown. */
  inner?: () => string;
  /** Its content as it was typed. */
  raw?: string;
  original: string;
}

export const PICTURE_FILE = /\.(?:jpe?g|jfif|png|gif|webp|avif|svg|bmp|tiff?)(?:[?#]|$)/i;

const plainName = (name: string): string =>
  posix
    .basename(name)
    .replace(/\.\w+$/, '')
    .toLowerCase()
    .replace(/[-_]/g, '');

/** Its content was no part of the public page. */
export function isPrivateCall({ name }: Pick<Call, 'name'>): boolean {
  return /^(?:comments?|private|secret|hidden|hide|ignore|todo|draft|members?(?:only)?|paywall|restrict(?:ed)?|password|protected|\w*encrypt\w*)$/.test(
    plainName(name),
  );
}

/** What Postfold has for a call, going by its name. */
export function convertCall(call: Call, work: Conversion): string | undefined {
  if (isPrivateCall(call) && call.raw !== undefined) {
    work.reportUnconverted(`${call.name}, kept private`, call.original);
    return work.keepPrivate(call.raw);
  }
  return converterFor(plainName(call.name))?.(call, work);
}

const CODE_NAME = /(?<!short|qr|bar)code|highlight|terminal|console|shell|snippet/i;

const TEXT_KEY = /^(?:title|text|content|caption|description|author|label|quote|message|summary)$/i;
const SETTING_KEY =
  /class|style|^alt$|size|option|param|format|margin|padding|allow|^rel$|pass|secret|token|key/i;

/** The arguments that are meant to be read: those that are named so, and those that read as words and not as settings. */
function wordsAmong({ name, named, positional }: Call): string[] {
  const isProse = (value: string): boolean =>
    /\p{L}[,.:;!?]? +\p{L}|(?!\p{ASCII})\p{L}/u.test(value) &&
    !PICTURE_FILE.test(value) &&
    !/^(?:https?:)?\/|^[\w-]+ ?:.*;/.test(value);
  if (isPrivateCall({ name })) return [];
  // Here the first word is the text, and the rest explains it.
  const isGloss = /^(?:abbr|ruby|tooltip|term|glossary|newthought|smallcaps)\b/.test(name);
  return [
    ...positional.filter((value, index) => isProse(value) || (isGloss && index < 2)),
    ...Object.entries(named).flatMap(([key, value]) =>
      TEXT_KEY.test(key) || (isProse(value) && !SETTING_KEY.test(key)) ? value : [],
    ),
  ];
}

/** What is left of a call that nothing knows: its content, its pictures, its words and its address. */
export function convertUnknownCall(call: Call, work: Conversion): string {
  work.reportUnconverted(call.name, call.original);
  if (call.raw?.includes('\n') && CODE_NAME.test(call.name)) return convertCodeCall(call, work) ?? '';
  const values = allArguments(call);
  const pictures = values
    .filter((value) => PICTURE_FILE.test(value) && !value.includes('*'))
    .map((src) => picture(work, src, { alt: argument(call, 'alt') }));
  const url = values.find((value) => /^https?:\/\/\S+$/.test(value) && !PICTURE_FILE.test(value));
  const shown = [...pictures, ...wordsAmong(call), ...(url ? [player(work, url) ?? link(url)] : [])].join(
    ' ',
  );
  const inner = call.inner?.() ?? '';
  if (!inner.includes('\n')) return [shown, inner].filter(Boolean).join(' ');
  return work.defer({ open: shown && `${shown}\n`, inner });
}

export function convertAnyCall(call: Call, work: Conversion): string {
  return convertCall(call, work) ?? convertUnknownCall(call, work);
}
