import type { ImportDeclaration, Program } from 'estree';
import type { Root } from 'mdast';
import type { Values } from '../foreign-site.js';
import { Budget } from '../limits.js';
import { deepMerge } from '../source/data.js';
import { withBudget, evaluateLiteral } from '../source/literals.js';
import { parseMdx } from './parse.js';

/** Returns the body of an imported Markdown file, or the text of any other file. */
export type ReadImport = (path: string) => string | undefined;

/** Tools read an export with one of these names as front matter. A later name overrides an earlier name. */
const METADATA_NAMES = ['metadata', 'meta', 'frontmatter', 'article'];
const METADATA_DECLARATION = String.raw`const (?:${METADATA_NAMES.join('|')})\b`;
const METADATA_EXPORT = new RegExp(`^export ${METADATA_DECLARATION}`, 'm');
export const OTHER_EXPORT = new RegExp(String.raw`^export\s+(?!${METADATA_DECLARATION})`, 'm');
/** Any extension but those of code, components, data and styles. */
const ASSET_PATH = /\.(?![jt]sx?$|astro$|vue$|svelte$|json$|s?css$)\w{2,5}$/;

/** A raw import stands for the file's text, and an imported asset for its path. */
function evaluateImport({ source }: ImportDeclaration, readImport?: ReadImport): string | undefined {
  const path = String(source.value);
  if (/raw-loader!|\?raw$/.test(path)) return readImport?.(path.replace(/^.*!|\?raw$/g, ''));
  return ASSET_PATH.test(path) ? path : undefined;
}

function listStatements(tree: Root | undefined): Program['body'] {
  return (
    tree?.children.flatMap((node) => (node.type === 'mdxjsEsm' ? (node.data?.estree?.body ?? []) : [])) ?? []
  );
}

/** Adds the constants that a tree exports and the files that it imports to `values`, by their names. */
export function collectDeclarations(
  tree: Root | undefined,
  values: Map<string, unknown>,
  budget: Budget,
  readImport?: ReadImport,
): void {
  const resolveName = withBudget((name) => values.get(name), budget);
  for (const statement of listStatements(tree)) {
    if (statement.type === 'ImportDeclaration') {
      const value = evaluateImport(statement, readImport);
      for (const { local } of statement.specifiers) values.set(local.name, value);
    } else if (
      statement.type === 'ExportNamedDeclaration' &&
      statement.declaration?.type === 'VariableDeclaration'
    ) {
      for (const { id, init } of statement.declaration.declarations) {
        if (id.type === 'Identifier') values.set(id.name, evaluateLiteral(init, resolveName));
      }
    }
  }
}

/** Reads `export const metadata = {…}`, which some sites have in the place of front matter. */
export function readExportedFront(body: string): Values {
  if (!METADATA_EXPORT.test(body)) return {};
  const values = new Map<string, unknown>();
  collectDeclarations(parseMdx(body), values, new Budget(body.length));
  return deepMerge(...METADATA_NAMES.map((name) => values.get(name)));
}
