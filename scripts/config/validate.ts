import { distance } from 'fastest-levenshtein';
import * as v from 'valibot';
import { lineCounter } from '../problems/lines.js';
import { error, type Place, type Problem, ProblemError } from '../problems/problem.js';
import { closest, didYouMean } from '../problems/suggest.js';
import type { ConfigExtension } from './extension.js';
import { configSchema, type ValidConfig } from './schema/root.js';
import { translatableSiteEntries, siteEntries } from './schema/site.js';

export interface ConfigSource {
  file?: string;
  text: string;
}

/**
 * Finds the line of a key such as `site.title`, by searching the text for each name after the one before it.
 */
export function placeOfKey({ file, text }: ConfigSource, path: string[]): Place {
  let offset = 0;
  for (const key of path.filter((segment) => /^[\w-]+$/.test(segment))) {
    offset += Math.max(0, text.slice(offset).search(new RegExp(`\\b${key}["']?\\s*[:(]`)));
  }
  return { file, line: lineCounter(text)(offset) };
}

/** The fields through which Valibot's schemas hold other schemas. */
interface SchemaNode {
  entries?: Record<string, SchemaNode>;
  wrapped?: SchemaNode;
  item?: SchemaNode;
  value?: SchemaNode;
  getter?: (input: unknown) => SchemaNode;
}

/** Lists the keys that the schema allows at a path. */
function keysAt(node: SchemaNode | undefined, path: string[]): string[] {
  const inner = node?.wrapped ?? node?.getter?.({});
  if (inner) return keysAt(inner, path);
  const [key, ...rest] = path;
  if (!node || key === undefined) return Object.keys(node?.entries ?? {});
  return keysAt(node.entries?.[key] ?? node.item ?? node.value, rest);
}

function isTypo(key: string, knownKey: string): boolean {
  const maxDistance = knownKey.length > 4 ? 1 : 0;
  if (distance(key.toLowerCase(), knownKey.toLowerCase()) <= maxDistance) return true;
  const sortedLetters = (word: string): string => Array.from(word).sort().join();
  return sortedLetters(key) === sortedLetters(knownKey);
}

function unknownKeyError(source: ConfigSource, path: string[], known: string[]): Problem {
  const mend = didYouMean(closest(path.at(-1) ?? '', known), `The settings here are: ${known.join(', ')}.`);
  return error(placeOfKey(source, path), `There is no setting "${path.join('.')}".`, mend);
}

function issueToProblem(source: ConfigSource, schema: SchemaNode, issue: v.BaseIssue<unknown>): Problem {
  const path = issue.path?.map(({ key }) => String(key)) ?? [];
  if (issue.expected === 'never') return unknownKeyError(source, path, keysAt(schema, path.slice(0, -1)));
  const subject = path.length > 0 ? `"${path.join('.')}"` : "The config's default export";
  if (issue.input === undefined) return error(placeOfKey(source, path), `${subject} is missing.`, 'Add it.');
  const expected = issue.message.startsWith('Invalid')
    ? `of the type ${issue.expected ?? ''}`
    : issue.message;
  const received = typeof issue.input === 'string' ? JSON.stringify(issue.input) : issue.received;
  return error(placeOfKey(source, path), `${subject} can't be ${received}.`, `Make it ${expected}.`);
}

/** `site` may hold custom keys, so an unknown key is refused only if it looks like a typo of a known one. */
function misspeltSiteKeys(source: ConfigSource, path: string[], site: unknown, known: string[]): Problem[] {
  return Object.keys(site ?? {})
    .filter((key) => !known.includes(key) && known.some((knownKey) => isTypo(key, knownKey)))
    .map((key) => unknownKeyError(source, [...path, key], known));
}

export function validateConfig(
  value: unknown,
  source: ConfigSource,
  extensions: readonly ConfigExtension[],
): ValidConfig {
  const extensionEntries = extensions.flatMap(({ settings = {} }) => Object.entries(settings));
  const schema = v.strictObject({
    ...(Object.fromEntries(extensionEntries) as object),
    ...configSchema.entries,
  });
  const result = v.safeParse(schema, value);
  const input = (value ?? {}) as { site?: unknown; languages?: Record<string, { site?: unknown } | null> };
  const problems = [
    ...(result.issues ?? []).map((issue) => issueToProblem(source, schema as SchemaNode, issue)),
    ...misspeltSiteKeys(source, ['site'], input.site, Object.keys(siteEntries)),
    ...Object.entries(input.languages ?? {}).flatMap(([code, language]) =>
      misspeltSiteKeys(
        source,
        ['languages', code, 'site'],
        language?.site,
        Object.keys(translatableSiteEntries),
      ),
    ),
  ];
  if (!result.success || problems.length > 0) throw new ProblemError(...problems);
  return result.output;
}
