import { isRecord } from '../../config/is-record.js';
import { asText, KeyReader } from '../../front-matter/key-reader.js';
import type { ParsedValues } from '../../front-matter/parsed-values.js';
import { readPublication } from '../../front-matter/publication.js';
import type { Problem } from '../../problems/problem.js';
import type { Values } from '../foreign-site.js';
import { PICTURE_FILE } from '../text/calls.js';
import { pickText, recordOf } from './data.js';
import { isoDate } from './dates.js';

const asFront = (values: Values): ParsedValues => ({ values, asTyped: values, lines: {} });

/** Whether front matter lets a page be seen today. Where it can't be read, it does not. */
export function isPublicNow(front: Values): boolean {
  const problems: Problem[] = [];
  const { draft, notBefore, notAfter } = readPublication(new KeyReader(asFront(front), '', problems), false);
  const moment = ({ value }: { value: string }): number => Date.parse(isoDate(value) ?? '');
  return (
    !draft &&
    problems.length === 0 &&
    !notBefore.some((field) => moment(field) > Date.now()) &&
    notAfter.every((field) => moment(field) > Date.now())
  );
}

/** Each value with its dotted key, the outer ones first. */
function everyValue(front: Values): [key: string, value: unknown][] {
  const all: [string, unknown][] = Object.entries(front);
  for (const [key, value] of all) {
    const inner = Array.isArray(value) ? value.filter(isRecord) : [recordOf(value)];
    // Analog's `meta` is a list of tags for the head.
    const entries = inner.flatMap((one): (readonly [string, unknown])[] =>
      one.content ? [[pickText(one, 'property', 'name') ?? '', one.content] as const] : Object.entries(one),
    );
    if (key.split('.').length < 4)
      all.push(...entries.map(([name, one]): [string, unknown] => [`${key}.${name}`, one]));
  }
  return all;
}

/** A post's date under whatever name its author gave it. */
export function findDate(front: Values, timeZone?: string): string | undefined {
  const candidates = everyValue(front).filter(
    ([key]) =>
      /date|publish|created|posted|time$/i.test(key) &&
      !/updat|modif|expir|unpub|end|last|edit|comment|due/i.test(key),
  );
  const rank = ([key]: [string, unknown]): number => (/^date$/i.test(key) ? 0 : /pub/i.test(key) ? 1 : 2);
  return candidates
    .sort((a, b) => rank(a) - rank(b))
    .map(([, value]) => isoDate(value, timeZone))
    .find(Boolean);
}

export function findCoverPicture(front: Values): string | undefined {
  const candidates = everyValue(front).filter(
    ([key]) =>
      /cover|image|img|thumb|hero|banner|feature|header|poster/i.test(key) &&
      !/author|avatar|icon|logo|gallery/i.test(key),
  );
  // A picture service's addresses have no ending.
  const isServed = (key: string, text: string): boolean =>
    /^https?:\/\/\S+$/.test(text) && /(?:cover|image|img|thumbnail|banner)(?:\.?(?:src|url))?$/i.test(key);
  const texts = candidates.map(([key, value]) => [key, asText(value) ?? ''] as const);
  return (texts.find(([, text]) => PICTURE_FILE.test(text)) ??
    texts.find(([key, text]) => isServed(key, text)))?.[1];
}
