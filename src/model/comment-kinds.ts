/** How each tool starts and ends a comment, and how a message writes that end. */
export const COMMENT_KINDS: [start: RegExp, end: RegExp, written: string][] = [
  [/%%/, /%%/, '%%'], // Obsidian
  [/\{%-?\s*comment\b[^%\n]{0,200}%\}/, /\{%-?\s*endcomment\s*-?%\}/, '{% endcomment %}'], // Liquid
  [/\{%-?\s*#/, /%\}/, '%}'],
  [/\{::comment\b[^}\n/]{0,200}\}/, /\{:\/(?:comment)?\}/, '{:/comment}'], // kramdown
  [/\{\{-?\s*\/\*/, /\*\/\s*-?\}\}/, '*/}}'], // Go
  [/\{\{[<%]\s*comment\s*[>%]\}\}/, /\{\{[<%]\s*\/\s*comment\s*[>%]\}\}/, '{{< /comment >}}'], // Hugo
  [/\{\s?\/\*/, /\*\/\s*\}/, '*/}'], // MDX
  [/\{#-?(?=\s)/, /#\}/, '#}'], // Nunjucks and Tera
  [/\{\{!--/, /--\}\}/, '--}}'], // Handlebars
  [/<%#/, /%>/, '%>'], // EJS
  // A link's definition that nothing uses
  [/^\[(?:\/\/|comment)\]: *(?:#|<>) +(?=[("'].*[)"'] *$)/, /$/, ''],
];
