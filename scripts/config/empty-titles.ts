import { type Problem, warning } from '../problems/problem.js';
import type { ValidConfig } from './schema/root.js';
import { type ConfigSource, placeOfKey } from './validate.js';

type Section = { title?: string } | false;

/** A section of the config that may have a title, with its path of keys. */
type LocatedSection = [path: string[], section: Section];

function sectionsIn(parentPath: string[], sections: Record<string, Section>): LocatedSection[] {
  return Object.entries(sections).map(([name, section]) => [[...parentPath, name], section]);
}

function titledSections(config: ValidConfig): LocatedSection[] {
  return [
    ...sectionsIn([], { site: config.site }),
    ...sectionsIn(['collections'], config.collections),
    ...sectionsIn(['taxonomies'], config.taxonomies),
    ...Object.entries(config.languages).flatMap(([code, { site, collections }]) => [
      ...sectionsIn(['languages', code], { site }),
      ...sectionsIn(['languages', code, 'collections'], collections),
    ]),
  ];
}

/** Deletes each empty title from the config, so that the default applies, and returns a warning for each. */
export function dropEmptyTitles(config: ValidConfig, source: ConfigSource): Problem[] {
  const warnings: Problem[] = [];
  for (const [path, section] of titledSections(config)) {
    if (!section || section.title?.trim() !== '') continue;
    delete section.title;
    const key = [...path, 'title'];
    warnings.push(
      warning(
        placeOfKey(source, key),
        `"${key.join('.')}" is empty, so the usual title is used.`,
        'Give one, or remove the key.',
      ),
    );
  }
  return warnings;
}
