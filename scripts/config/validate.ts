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

/** The line of a key such as `site.title`, found by looking for each part after the one before. */
export function placeOfKey({ file, text }: ConfigSource, path: string[]): Place {
  let offset = 0;
  for (const key of path.filter((part) => /^[\w-]+$/.test(part))) {
    offset += Math.max(0, text.slice(offset).search(new RegExp(`\\b${key}["']?\\s*[:(]`)));
  }
  return { file, line: lineCounter(text)(offset) };
}

interface SchemaNode {
  entries?: Record<string, SchemaNode>;
  wrapped?: SchemaNode;
  item?: SchemaNode;
  value?: SchemaNode;
  getter?: (input: unknown) => SchemaNode;
}

function keysAt(node: SchemaNode | undefined, path: string[]): string[] {
  const inner = node?.wrapped ?? node?.getter?.({});
  if (inner) return keysAt(inner, path);
  const [key, ...rest] = path;
  if (!node || key === undefined) return Object.keys(node?.entries ?? {});
  return keysAt(node.entries?.[key] ?? node.item ?? node.value, rest);
}

function unknownKey(source: ConfigSource, path: string[], known: string[]): Problem {
  const mend = didYouMean(closest(path.at(-1) ?? '', known), `The settings here are: ${known.join(', ')}.`);
  return error(placeOfKey(source, path), `There is no setting "${path.join('.')}".`, mend);
}

function explain(source: ConfigSource, schema: SchemaNode, issue: v.BaseIssue<unknown>): Problem {
  const path = issue.path?.map(({ key }) => String(key)) ?? [];
  if (issue.expected === 'never') return unknownKey(source, path, keysAt(schema, path.slice(0, -1)));
  const subject = path.length > 0 ? `"${path.join('.')}"` : "The config's default export";
  if (issue.input === undefined) return error(placeOfKey(source, path), `${subject} is missing.`, 'Add it.');
  const wanted = issue.message.startsWith('Invalid') ? `of the type ${issue.expected ?? ''}` : issue.message;
  const given = typeof issue.input === 'string' ? JSON.stringify(issue.input) : issue.received;
  return error(placeOfKey(source, path), `${subject} can't be ${given}.`, `Make it ${wanted}.`);
}

/** `site` may hold the owner's own keys, so only one that is a slip away from ours is refused. */
function misspeltSiteKeys(source: ConfigSource, path: string[], site: unknown, known: string[]): Problem[] {
  const isSlip = (key: string, ours: string): boolean =>
    distance(key.toLowerCase(), ours.toLowerCase()) <= (ours.length > 4 ? 1 : 0) ||
    Array.from(key).sort().join() === Array.from(ours).sort().join();
  return Object.keys(site ?? {})
    .filter((key) => !known.includes(key) && known.some((ours) => isSlip(key, ours)))
    .map((key) => unknownKey(source, [...path, key], known));
}

export function validateConfig(
  value: unknown,
  source: ConfigSource,
  extensions: readonly ConfigExtension[],
): ValidConfig {
  const added = extensions.flatMap(({ settings = {} }) => Object.entries(settings));
  const schema = v.strictObject({ ...(Object.fromEntries(added) as object), ...configSchema.entries });
  const result = v.safeParse(schema, value);
  const given = (value ?? {}) as { site?: unknown; languages?: Record<string, { site?: unknown } | null> };
  const problems = [
    ...(result.issues ?? []).map((issue) => explain(source, schema as SchemaNode, issue)),
    ...misspeltSiteKeys(source, ['site'], given.site, Object.keys(siteEntries)),
    ...Object.entries(given.languages ?? {}).flatMap(([code, language]) =>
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
