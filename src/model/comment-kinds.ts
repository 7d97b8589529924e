/** The comment syntaxes of other tools: the patterns that start and end a comment, and the end as messages show it. */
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
  // An unused link definition, such as `[//]: # (a note)`
  [/^\[(?:\/\/|comment)\]: *(?:#|<>) +(?=[("'].*[)"'] *$)/, /$/, ''],
];
