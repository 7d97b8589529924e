import { escapeHtml } from '../markdown/html/serialize.js';

/** XML 1.0 has no way to write these. */
const FORBIDDEN = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

function escapeXml(text: string): string {
  return escapeHtml(text.replace(FORBIDDEN, ''));
}

function renderContent(content: string | string[]): string {
  if (typeof content === 'string') return escapeXml(content);
  return content.length > 0 ? `\n${content.join('')}` : '';
}

/** Renders an element that holds text, or a list of rendered elements. If `content` is undefined, it is left out. */
export function xml(
  name: string,
  content: string | string[] | undefined,
  attributes: Record<string, string> = {},
): string {
  if (content === undefined) return '';
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeXml(value)}"`);
  const opening = name + pairs.join('');
  const inner = renderContent(content);
  return inner === '' ? `<${opening}/>\n` : `<${opening}>${inner}</${name}>\n`;
}

export function xmlDocument(root: string): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root}`;
}
