const BLOCK_TAGS =
  'table|thead|tfoot|tbody|caption|tr|td|th|div|dl|dd|dt|ul|ol|li|pre|form|blockquote|address|style|script|p|h[1-6]|hr|fieldset|section|article|aside|header|footer|nav|figure|figcaption|details|summary';
const BLOCK_TAG_WITH_SPACE = new RegExp(String.raw`\s*(</?(?:${BLOCK_TAGS})(?:\s[^<>]*)?/?>)\s*`, 'gi');
const TABLE_OR_LIST_TAG = /^<\/?(?:t\w+|li|[uo]l|d[ldt])\b/i;
const VERBATIM_TAGS = 'pre|script|style|textarea|svg|object|select';
const VERBATIM_ELEMENT = new RegExp(String.raw`(<(?:${VERBATIM_TAGS})\b[^]*?<\/(?:${VERBATIM_TAGS})>)`, 'i');

function addParagraphs(html: string): string {
  return html
    .replace(/<[^<>]*>/g, (tag) => tag.replaceAll('\n', ' '))
    .replace(BLOCK_TAG_WITH_SPACE, (whole, tag: string) => {
      const startsParagraph = /\n\s*\n/.test(whole) && !TABLE_OR_LIST_TAG.test(tag);
      return startsParagraph ? `${tag}<p>` : tag;
    })
    .replace(/\s*\n\s*\n\s*/g, '<p>')
    .replace(/(?:<br\s*\/?>)?[ \t]*\n/g, '<br>');
}

/** The classic editor stores no paragraphs: an empty line starts a paragraph, and a line end is a break. */
export function withParagraphs(html: string): string {
  // Splitting at a group puts the verbatim elements at the odd indexes.
  const pieces = html.split(VERBATIM_ELEMENT);
  return pieces.map((piece, index) => (index % 2 === 1 ? piece : addParagraphs(piece))).join('');
}
