import anyAscii from 'any-ascii';

/** Small ASCII letters and digits between dashes. Each Chinese character is a word. */
export function asciiSlug(text: string): string {
  return anyAscii(text.replace(/\p{sc=Han}/gu, '$& '))
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '-')
    .replace(/^-|-$/g, '');
}
