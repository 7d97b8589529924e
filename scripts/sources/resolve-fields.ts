import type { Config } from '../config/config.js';
import { withDefaults } from '../front-matter/defaults.js';
import { type Fields, readFields } from '../front-matter/fields.js';
import type { FrontMatter } from '../front-matter/front-matter.js';
import { KEY_NAMES } from '../front-matter/key-names.js';
import { KeyReader } from '../front-matter/key-reader.js';
import type { Problem } from '../problems/problem.js';
import type { Source } from './source.js';

/** Reads the fields from the front matter, the defaults that the file inherits and those of its collection. */
export function resolveFields(
  frontMatter: FrontMatter,
  source: Source,
  config: Config,
  problems: Problem[],
): Fields {
  const { file, inherited, updateOf } = source;
  const collection = config.collections.find(({ name }) => name === source.collection);
  const withInherited = withDefaults(frontMatter, inherited?.defaults ?? {});
  const withAllDefaults = withDefaults(withInherited, collection?.defaults ?? {});
  const fields = readFields(withAllDefaults, file, config, problems);
  if (inherited?.draft) fields.draft = true;
  // An update has no page that could be left out of the lists. A default of "hidden" is meant for its post.
  const isHiddenUpdate =
    updateOf && new KeyReader(frontMatter, file, []).takeLenientFlag(...KEY_NAMES.hidden);
  if (isHiddenUpdate) fields.draft = true;
  return fields;
}
