import { valueAt } from '../../../src/model/query.js';
import { isRecord } from '../../config/is-record.js';
import { asText } from '../../front-matter/key-reader.js';
import type { Problem } from '../../problems/problem.js';
import type { ForeignSite, Values } from '../foreign-site.js';
import { asItems, pick, pickText, readData, asRecord } from '../source/data.js';
import type { SourceFolder } from '../source/source-folder.js';
import { kebabCase } from './slugs.js';

type Authors = NonNullable<ForeignSite['authors']>;

function toAuthor(person: unknown): Authors[string] {
  return {
    name: pickText(person, 'name'),
    bio: pickText(person, 'description', 'title'),
    url: pickText(person, 'url'),
    avatar: pickText(person, 'image_url', 'imageURL'),
  };
}

/** Older posts describe their author in keys of their own. */
function readLegacyAuthor(front: Values): Values {
  return {
    url: pick(front, 'author_url', 'authorURL'),
    title: pick(front, 'author_title'),
    image_url: pick(front, 'author_image_url', 'authorImageURL'),
  };
}

/** The site's authors and tags. Each is defined either in a file of the blog or by the first page that names it. */
export class Terms {
  readonly authors: Authors;
  private readonly definedTags: Values;
  private readonly tagPaths = new Map<string, string>();

  constructor(source: SourceFolder, blogFolder: string, problems: Problem[]) {
    const authorsFile = source.findFirst(`${blogFolder}/authors.yml`, `${blogFolder}/authors.json`);
    const people = Object.entries(asRecord(readData(source, authorsFile, problems)));
    this.authors = Object.fromEntries(people.map(([key, person]) => [key, toAuthor(person)]));
    this.definedTags = asRecord(readData(source, source.findFirst(`${blogFolder}/tags.yml`), problems));
  }

  /** @returns the keys of a page's authors. */
  addAuthors(front: Values): string[] {
    const keys: string[] = [];
    for (const author of asItems(front.authors ?? front.author)) {
      const key = asText(author) ?? pickText(author, 'key', 'name');
      if (!key) continue;
      this.authors[key] ??= toAuthor(isRecord(author) ? author : readLegacyAuthor(front));
      keys.push(key);
    }
    return keys;
  }

  /** @returns the labels of a page's tags. */
  addTags(front: Values): string[] {
    const labels: string[] = [];
    for (const tag of asItems(front.tags)) {
      const key = asText(tag);
      const definition = isRecord(tag) ? tag : valueAt(this.definedTags, key ?? '');
      const label = pickText(definition, 'label') ?? key;
      if (!label) continue;
      this.tagPaths.set(label, pickText(definition, 'permalink') ?? kebabCase(key ?? label));
      labels.push(label);
    }
    return labels;
  }

  tagPath(label: string): string {
    return this.tagPaths.get(label) ?? kebabCase(label);
  }
}
