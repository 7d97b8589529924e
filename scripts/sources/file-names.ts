const MARKDOWN_FORMATS = 'md|markdown|mkd|mkdn|mkdown|mdown|mdwn|mdtxt|mdtext';
export const MARKDOWN_ENDING = new RegExp(String.raw`\.(?:${MARKDOWN_FORMATS})$`, 'i');

const DOCUMENT_FORMATS = [
  'mdx|mdoc|svx|[rq]md|rmarkdown|ipynb',
  'x?html?|adoc|asciidoc|asc|ad|rst|org|textile|pandoc|pdc|djot|dj',
  'txt|text|tex|typ|wiki|mediawiki|gmi',
  'njk|liquid|ejs|hbs|pug|haml|erb|webc|astro',
  'docx?|odt|rtf',
].join('|');

/** The endings of files that are not Markdown, but that other tools make posts of. */
export const DOCUMENT_ENDING = new RegExp(String.raw`\.(?:${DOCUMENT_FORMATS})$`, 'i');

const DATE_PREFIX = /^\d{4}-\d\d?-\d\d?-(?=.)/;

export function datePrefixOf(name: string): string {
  return DATE_PREFIX.exec(name)?.[0] ?? '';
}

export function withoutDatePrefix(name: string): string {
  return name.replace(DATE_PREFIX, '');
}
