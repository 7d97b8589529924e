import { escapeHtml } from '../../markdown/html/serialize.js';
import { alertKind, codeBlock, container, formula, link, quotation, tab, templateHtml } from './blocks.js';
import { type Converter, mainArgument, namedArgument, titleArgument } from './call.js';
import { PLACEHOLDER_START } from './conversion.js';
import {
  convertAudio,
  convertCodePen,
  convertFigure,
  convertGist,
  convertTweet,
  convertVideo,
  convertVimeo,
  convertYouTube,
  serviceConverter,
} from './media-converters.js';

const ALERT_STYLE_WORD = /^(?:no-icon|flat|modern|simple|disabled|true|false|open)$/;
const ALERT_KIND_KEYS = [
  'type',
  'kind',
  'variant',
  'style',
  'level',
  'severity',
  'context',
  'color',
  'status',
];

const convertAlert: Converter = (call, conversion) => {
  const words = call.positional.filter((word) => !ALERT_STYLE_WORD.test(word));
  const kind =
    alertKind(namedArgument(call, ...ALERT_KIND_KEYS) ?? words[0]) ?? alertKind(call.name) ?? 'note';
  // The words after the kind are the title, or the text if the call has no other.
  const otherWords = words.slice(alertKind(words[0]) ? 1 : 0).join(' ');
  const text =
    call.inner?.() ?? namedArgument(call, 'content', 'text', 'message', 'body', 'description') ?? otherWords;
  if (!text) return undefined;
  const title = titleArgument(call) ?? (text === otherWords ? '' : otherWords);
  return container(conversion, kind, title, text);
};

const convertDetails: Converter = (call, conversion) => {
  if (!call.inner) return undefined;
  return container(conversion, 'details', titleArgument(call) ?? call.positional.join(' '), call.inner());
};

function containerConverter(name: string): Converter {
  return (call, conversion) => call.inner && container(conversion, name, '', call.inner());
}

const convertTab: Converter = (call, conversion) => {
  if (!call.inner) return undefined;
  const name = mainArgument(call, 'label', 'title', 'name', 'header', 'tabName', 'value') ?? '';
  return tab(conversion, name, call.inner());
};

const convertQuote: Converter = (call, conversion) => {
  const author = mainArgument(call, 'author', 'by', 'name');
  const title = namedArgument(call, 'source', 'title', 'cite');
  const url = namedArgument(call, 'link', 'url');
  const text = call.inner?.() ?? namedArgument(call, 'text', 'quote', 'content');
  const credit = [author, url ? link(url, title) : title].filter(Boolean).join(', ');
  return text && quotation(conversion, text, credit);
};

const convertLink: Converter = (call) => {
  const url =
    namedArgument(call, 'href', 'to', 'url', 'link') ??
    call.positional.find((word) => /^(?:https?:)?\/|^#/.test(word));
  const text =
    call.inner?.().trim() ??
    namedArgument(call, 'text', 'title', 'label', 'content') ??
    call.positional.filter((word) => word !== url).join(' ');
  const hasBlocks = /\n\s*\n/.test(text) || text.includes(PLACEHOLDER_START);
  if (!url || hasBlocks) return undefined;

  const markdown = link(url.replace(/,$/, ''), text || undefined);
  const description = namedArgument(call, 'description');
  return description ? `${markdown}: ${description}` : markdown;
};

export const convertCode: Converter = (call, conversion) => {
  const code = namedArgument(call, 'code') ?? call.raw;
  if (code === undefined || /^\s*```/.test(code)) return call.inner?.();
  const language = mainArgument(call, 'language', 'lang');
  if (!code.includes('\n') && !language) {
    // Within a line, `highlight` means marked text and not code.
    return /code/i.test(call.name) ? `<code>${escapeHtml(code)}</code>` : undefined;
  }
  return codeBlock(conversion, code, language, { title: namedArgument(call, 'title', 'file', 'filename') });
};

const convertMermaid: Converter = (call, conversion) =>
  codeBlock(conversion, call.raw ?? namedArgument(call, 'chart', 'value') ?? '', 'mermaid');

const convertMath: Converter = (call, conversion) => {
  const tex = call.raw ?? namedArgument(call, 'math') ?? '';
  const hasDelimiters = /\$.*\$|\\[([]/s.test(tex);
  if (hasDelimiters || tex.trim() === '') return tex;
  const isDisplay = tex.includes('\n') || /display|block/i.test(call.original);
  return formula(conversion, tex, isDisplay);
};

const convertRawHtml: Converter = ({ raw }, conversion) => raw && templateHtml(conversion, raw);

const convertToc: Converter = (_call, conversion) => conversion.defer({ open: '[[toc]]' });

const convertInlineTag: Converter = (call) => {
  const tag = call.name.toLowerCase();
  const content = call.inner?.() ?? call.positional.join('+');
  return `<${tag}>${content}</${tag}>`;
};

const NOT_SEVERAL_PICTURES = '(?!.*(?:gallery|grid|slider|compar))';
const PICTURE_WORD = '(?:figure|image|img|picture|photo)';
const PICTURE_SUFFIX = '(?:proc|tag|resize|zoom|withcaption|caption|liquid)?';
const FIGURE_NAME = new RegExp(
  String.raw`^${NOT_SEVERAL_PICTURES}\w*${PICTURE_WORD}${PICTURE_SUFFIX}$|^(?:fig|imgcap|lightbox|fancybox)$`,
);

const GENERIC_ALERT_WORDS = 'note|notice|alert|callout|admonition|aside';
const ALERT_KIND_WORDS = 'hint|tip|info|warning|warn|danger|caution|important|success|error';
const ALERT_NAME = new RegExp(`^(?:${GENERIC_ALERT_WORDS}|${ALERT_KIND_WORDS})(?:box|block)?$`);

const DETAILS_NAME =
  /^(?:details?|collapse|collapsible|expand|spoiler|fold|folding|accordion(?:item)?|toggle|hidetoggle)$/;

/** The converters, by the names that tools and themes give to calls, in lower case and without dashes. */
const CONVERTERS: [names: RegExp, Converter][] = [
  [/^(?:lite)?(?:youtube|yt)(?:lite|embed|player|video)?$/, convertYouTube],
  [/^vimeo(?:simple|embed|player)?$/, convertVimeo],
  [/^soundcloud$/, serviceConverter((id) => `https://api.soundcloud.com/tracks/${id}`)],
  [/^(?:x|s?tweet|twitter)(?:simple|embed|tweetembed)?$/, convertTweet],
  [/^instagram(?:simple)?$/, serviceConverter((id) => `https://www.instagram.com/p/${id}/`)],
  [/^gist$/, convertGist],
  [/^github(?:card|repo)?$/, serviceConverter((id) => `https://github.com/${id}`)],
  [/^codepen$/, convertCodePen],
  [/^jsfiddle$/, serviceConverter((id) => `https://jsfiddle.net/${id}/`)],
  [/^bilibili$/, serviceConverter((id) => `https://www.bilibili.com/video/${id}`)],
  [/^(?:o?embed|reactplayer|linkpreview)$/, serviceConverter((id) => id)],
  [FIGURE_NAME, convertFigure],
  [/^(?:html5)?video(?:player)?$/, convertVideo],
  [/^audio(?:player)?$/, convertAudio],
  [ALERT_NAME, convertAlert],
  [DETAILS_NAME, convertDetails],
  [/^(?:tabs|tabpane|tabgroup|codegroup|codetabs)$/, containerConverter('tabs')],
  [/^(?:tab|tabitem|codetab)$/, convertTab],
  [/^(?:gallery|grouppicture|gp)$/, containerConverter('gallery')],
  [/^(?:(?:block|pull|center)?quote|cq)$/, convertQuote],
  [/^(?:link|button|btn|linkbutton|linkcard|externallink)$/, convertLink],
  [/^(?:code|codeblock|highlight|prism)$/, convertCode],
  [/^mermaid$/, convertMermaid],
  [/^(?:katex|math|mathjax|latex|inlinemath|blockmath)$/, convertMath],
  [/^(?:rawhtml|raw|html|unsafe)$/, convertRawHtml],
  [/^(?:toc|tableofcontents|tocinline)$/, convertToc],
  [/^(?:kbd|mark|sub|sup)$/, convertInlineTag],
];

export function findConverter(normalizedName: string): Converter | undefined {
  return CONVERTERS.find(([names]) => names.test(normalizedName))?.[1];
}
