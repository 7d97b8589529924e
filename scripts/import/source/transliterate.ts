import anyAscii from 'any-ascii';

/** Makes a slug of lower-case ASCII letters, digits and dashes. Each Chinese character counts as a word. */
export function asciiSlug(text: string): string {
  return anyAscii(text.replace(/\p{sc=Han}/gu, '$& '))
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '-')
    .replace(/^-|-$/g, '');
}
