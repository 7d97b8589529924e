import { serializeAsMarkdown } from './serialize-as-markdown';

const toNode = (child) => (typeof child === 'string' ? { type: 'text', value: child } : child);
const element = (tagName, ...children) => ({
  type: 'element',
  tagName,
  properties: {},
  children: children.map(toNode),
});
const convert = (...children) => serializeAsMarkdown(element('body', ...children));

describe('the Markdown of pasted HTML', () => {
  it('has hyphens as bullets', () => {
    expect(convert(element('ul', element('li', 'a'), element('li', 'b')))).toBe('- a\n- b');
  });

  it('has strikethrough', () => {
    expect(convert(element('p', element('del', 'out')))).toBe('~~out~~');
  });

  it('keeps subscripts and superscripts as HTML', () => {
    expect(convert(element('p', 'x', element('sub', '1'), element('sup', '2')))).toBe(
      'x<sub>1</sub><sup>2</sup>',
    );
  });

  it('has no HTML comments', () => {
    expect(convert({ type: 'comment', value: 'StartFragment' }, element('p', 'Text'))).toBe('Text');
  });

  for (const [syntax, text, escaped] of [
    ['an Obsidian comment', '%%a%%', '\\%%a\\%%'],
    ['a template comment', '{# a #}', '\\{# a #}'],
    ['a formula', '$1 or $2', '\\$1 or \\$2'],
    ['a block', ':::note', '\\:::note'],
  ]) {
    it(`escapes text that would start ${syntax}`, () => {
      expect(convert(element('p', text))).toBe(escaped);
    });
  }

  it('does not escape code', () => {
    expect(convert(element('p', element('code', '$a %% b')))).toBe('`$a %% b`');
  });
});
