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

const MERGE_KEY = new yaml.Type('tag:yaml.org,2002:merge', {
  kind: 'scalar',
  resolve: (word) => word === '<<',
});
const SCHEMA = new yaml.Schema({ include: [yaml.CORE_SCHEMA], implicit: [MERGE_KEY] });
/** Matches a tag such as `!ruby/symbol`, which the schema does not know. */
const YAML_TAG = /(?<=[:-] )!!?[a-z][\w/:]* /gi;
const DATA_FILE = /\.(?:ya?ml|json|toml|[ct]sv)$/i;

/** Parses YAML as other tools do: a repeated key is no error, and dates stay text. */
export function parseLenientYaml(text: string): unknown {
  const value = yaml.safeLoad(text.replace(YAML_TAG, ''), { json: true, schema: SCHEMA });
  checkDataSize(value, text);
  return value;
}

/** The TOML parser's error has a line that counts from 1, and the YAML parser's has a mark that counts from 0. */
function lineOfError(cause: unknown): number {
  const { line, mark } = cause as { line?: number; mark?: { line: number } };
  return line ?? (mark?.line ?? 0) + 1;
}

/** Reads a YAML, TOML or JSON file. A file that can't be read adds a warning and gives undefined. */
export function readData(source: SourceFolder, file: string | undefined, problems: Problem[]): unknown {
  if (file === undefined) return undefined;
  try {
    const text = source.text(file);
    if (/\.toml$/i.test(file)) return parseTomlText(text);
    return /\.json[c5]?$/i.test(file) ? parseJsonc(text) : parseLenientYaml(text);
  } catch (cause) {
    const message = `This file can't be read, so what it sets is missing: ${reasonOf(cause)}.`;
    problems.push(warning({ file, line: lineOfError(cause) }, message, 'Mend it, and import again.'));
    return undefined;
  }
}

/** A site's config decides what is public and where, so an import can't go on without it. */
export function readConfig(source: SourceFolder, file: string | undefined): Values {
  const problems: Problem[] = [];
  const value = readData(source, file, problems);
  if (problems.length > 0) {
    throw new ProblemError(...problems.map((problem) => error(problem, problem.message, problem.mend)));
  }
  return asRecord(value);
}

function readDataOrTable(source: SourceFolder, file: string, problems: Problem[]): unknown {
  if (/\.csv$/i.test(file)) return parseTable(source.text(file), ',');
  if (/\.tsv$/i.test(file)) return parseTable(source.text(file), '\t');
  return readData(source, file, problems);
}

/** Reads the data files below a folder into one tree, whose keys are the names of the folders and files. */
export function readDataFolder(source: SourceFolder, folder: string, problems: Problem[]): Values {
  const tree: Values = {};
  for (const [file, path] of source.filesUnder(folder)) {
    const keys = path.replace(/\.\w+$/, '').split('/');
    if (!DATA_FILE.test(file) || keys.includes('__proto__')) continue;
    const lastKey = keys.pop() ?? '';
    let parent = tree;
    for (const key of keys) {
      const child = asRecord(parent[key]);
      parent[key] = child;
      parent = child;
    }
    parent[lastKey] = readDataOrTable(source, file, problems);
  }
  return tree;
}

/** Parses CSV or TSV into a record for each row. The first row names the columns. */
function parseTable(text: string, separator: string): Values[] {
  const quotedCell = '"((?:[^"]|"")*)"';
  const plainCell = `([^\\n${separator}]*)`;
  const cellEnd = `(${separator}|\\n|$)`;
  const cell = new RegExp(`(?:${quotedCell}|${plainCell})${cellEnd}`, 'gy');

  const rows: string[][] = [[]];
  for (const [, quoted, plain = '', end] of text.trimEnd().matchAll(cell)) {
    rows.at(-1)?.push(quoted?.replaceAll('""', '"') ?? plain);
    if (!end) break;
    if (end === '\n') rows.push([]);
  }
  const [columns = [], ...dataRows] = rows;
  return dataRows.map((row) => Object.fromEntries(columns.map((column, index) => [column, row[index]])));
}

/** Gives the value if it is a record, and an empty record otherwise. */
export function asRecord(value: unknown): Values {
  return isRecord(value) ? value : {};
}

/** Reads a value that may be a list, a single item or missing. */
export function asItems(value: unknown): unknown[] {
  return value === undefined || value === null ? [] : [value].flat();
}

/** Gives those of a value's items that can be read as text. */
export function asTexts(value: unknown): string[] {
  return asItems(value).flatMap((item) => asText(item) ?? []);
}

function getIgnoringCase(data: unknown, key: string): unknown {
  const record = asRecord(data);
  if (Object.hasOwn(record, key)) return record[key];
  const match = Object.keys(record).find((candidate) => candidate.toLowerCase() === key.toLowerCase());
  return match === undefined ? undefined : record[match];
}

/** Gives the value of the first of these dotted keys that has a value. Letter case is ignored. */
export function pick(data: unknown, ...keys: string[]): unknown {
  for (const key of keys) {
    let value = data;
    for (const name of key.split('.')) value = getIgnoringCase(value, name);
    if (value !== undefined && value !== null && value !== '') return value;
  }
  return undefined;
}

export function pickText(data: unknown, ...keys: string[]): string | undefined {
  return keys.map((key) => asText(pick(data, key))).find(Boolean);
}

/** Merges records at any depth. For any other kind of value, the later layer wins. */
export function deepMerge(...layers: unknown[]): Values {
  const merged = new Map<string, unknown>();
  for (const layer of layers) {
    for (const [key, value] of Object.entries(asRecord(layer))) {
      const earlier = merged.get(key);
      merged.set(key, isRecord(earlier) && isRecord(value) ? deepMerge(earlier, value) : value);
    }
  }
  return Object.fromEntries(merged);
}

function menuEntries(menu: unknown): unknown[] {
  if (!isRecord(menu)) return asItems(menu);
  return Object.entries(menu).map(([name, value]) =>
    isRecord(value) ? { name, ...value } : { name, url: value },
  );
}

function parseMenuItem(entry: unknown): MenuItem | undefined {
  const label = pickText(entry, 'label', 'title', 'name', 'text');
  // Hexo's themes put an icon after two bars.
  const url = pickText(entry, 'url', 'href', 'to', 'link', 'path', 'pageRef')?.replace(/\s*\|\|.*/, '');
  if (!label || !url || url === '#') return undefined;
  return { label, url: hasHostOrScheme(url) ? url : posix.join('/', url) };
}

/** Reads a menu that is a list of items or a record of URLs by label, under any of the keys that themes use. */
export function parseMenu(value: unknown): MenuItem[] | undefined {
  const menu = menuEntries(value).flatMap((entry) => parseMenuItem(entry) ?? []);
  return menu.length > 0 ? menu : undefined;
}
