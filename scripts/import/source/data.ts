import { posix } from 'node:path';
import yaml from 'js-yaml';
import { parse as parseJsonc } from 'jsonc-parser';
import { parse as parseTomlText } from 'smol-toml';
import { hasHostOrScheme } from '../../../src/model/url.js';
import { isRecord } from '../../config/is-record.js';
import { asText } from '../../front-matter/key-reader.js';
import { error, type Problem, ProblemError, reasonOf, warning } from '../../problems/problem.js';
import type { MenuItem, Values } from '../foreign-site.js';
import { checkDataSize } from '../limits.js';
import type { SourceFolder } from './source-folder.js';

const MERGE = new yaml.Type('tag:yaml.org,2002:merge', { kind: 'scalar', resolve: (word) => word === '<<' });
const schema = new yaml.Schema({ include: [yaml.CORE_SCHEMA], implicit: [MERGE] });

/** As other tools read it: a repeated key is no error, and dates stay text. */
export function parseLenientYaml(text: string): unknown {
  const value = yaml.safeLoad(text.replace(/(?<=[:-] )!!?[a-z][\w/:]* /gi, ''), { json: true, schema });
  checkDataSize(value, text);
  return value;
}

/** A YAML, TOML or JSON file. One that can't be read is a warning, and has no value. */
export function readData(source: SourceFolder, file: string | undefined, problems: Problem[]): unknown {
  if (file === undefined) return undefined;
  try {
    const text = source.text(file);
    if (/\.toml$/i.test(file)) return parseTomlText(text);
    return /\.json[c5]?$/i.test(file) ? parseJsonc(text) : parseLenientYaml(text);
  } catch (cause) {
    const { line, mark } = cause as { line?: number; mark?: { line: number } };
    const message = `This file can't be read, so what it sets is missing: ${reasonOf(cause)}.`;
    problems.push(
      warning({ file, line: line ?? (mark?.line ?? 0) + 1 }, message, 'Mend it, and import again.'),
    );
    return undefined;
  }
}

/** A site's config decides what is public and where, so an import can't go on without it. */
export function readConfig(source: SourceFolder, file: string | undefined): Values {
  const problems: Problem[] = [];
  const value = readData(source, file, problems);
  if (problems.length > 0)
    throw new ProblemError(...problems.map((problem) => error(problem, problem.message, problem.mend)));
  return recordOf(value);
}

/** The files below a folder as one tree, by their names. */
export function readDataFolder(source: SourceFolder, folder: string, problems: Problem[]): Values {
  const tree: Values = {};
  for (const [file, path] of source.filesUnder(folder)) {
    const names = path.replace(/\.\w+$/, '').split('/');
    if (!/\.(?:ya?ml|json|toml|[ct]sv)$/i.test(file) || names.includes('__proto__')) continue;
    const last = names.pop() ?? '';
    const parent = names.reduce((node, name) => (node[name] = recordOf(node[name])), tree);
    parent[last] = /sv$/i.test(file)
      ? rowsOf(source.text(file), /tsv$/i.test(file) ? '\t' : ',')
      : readData(source, file, problems);
  }
  return tree;
}

function rowsOf(text: string, separator: string): Values[] {
  const rows: string[][] = [[]];
  const cell = new RegExp(`(?:"((?:[^"]|"")*)"|([^\\n${separator}]*))(${separator}|\\n|$)`, 'gy');
  for (const [, quoted, plain = '', end] of text.trimEnd().matchAll(cell)) {
    rows.at(-1)?.push(quoted?.replaceAll('""', '"') ?? plain);
    if (!end) break;
    if (end === '\n') rows.push([]);
  }
  const [names = [], ...rest] = rows;
  return rest.map((row) => Object.fromEntries(names.map((name, index) => [name, row[index]])));
}

export const recordOf = (value: unknown): Values => (isRecord(value) ? value : {});

export const itemsOf = (value: unknown): unknown[] =>
  value === undefined || value === null ? [] : [value].flat();

export const textsOf = (value: unknown): string[] => itemsOf(value).flatMap((item) => asText(item) ?? []);

/** The value at the first of these dotted keys that has one, in any letter case. */
export function pick(data: unknown, ...keys: string[]): unknown {
  for (const key of keys) {
    const value = key.split('.').reduce((node, name) => {
      const record = recordOf(node);
      const found = Object.hasOwn(record, name)
        ? name
        : Object.keys(record).find((own) => own.toLowerCase() === name.toLowerCase());
      return found === undefined ? undefined : record[found];
    }, data);
    if (value !== undefined && value !== null && value !== '') return value;
  }
  return undefined;
}

export function pickText(data: unknown, ...keys: string[]): string | undefined {
  return keys.map((key) => asText(pick(data, key))).find(Boolean);
}

/** Objects are merged; the later value wins otherwise. */
export function deepMerge(...layers: unknown[]): Values {
  const result = new Map<string, unknown>();
  for (const [key, value] of layers.flatMap((layer) => Object.entries(recordOf(layer))))
    result.set(key, isRecord(value) && isRecord(result.get(key)) ? deepMerge(result.get(key), value) : value);
  return Object.fromEntries(result);
}

/** A menu under any of the names that themes have for its parts: a list of items, or URLs by their labels. */
export function parseMenu(value: unknown): MenuItem[] | undefined {
  const items = isRecord(value)
    ? Object.entries(value).map(([name, url]) => (isRecord(url) ? { name, ...url } : { name, url }))
    : itemsOf(value);
  const menu = items.flatMap((item) => {
    const label = pickText(item, 'label', 'title', 'name', 'text');
    // Hexo's themes put an icon after two bars.
    const url = pickText(item, 'url', 'href', 'to', 'link', 'path', 'pageRef')?.replace(/\s*\|\|.*/, '');
    return label && url && url !== '#'
      ? { label, url: hasHostOrScheme(url) ? url : posix.join('/', url) }
      : [];
  });
  return menu.length > 0 ? menu : undefined;
}
