import { createCrawlTest } from './robots-rules.js';

describe('the rules of a robots.txt', () => {
  const ALL = 'User-agent: *\n';
  for (const [name, text, href, isAllowed] of [
    ['allow all in an empty file', '', '/a', true],
    ['allow all if a rule has no path', `${ALL}Disallow:\nSitemap: /a`, '/a', true],
    ['match the start of a path', `${ALL}Disallow: /a # a note`, '/about', false],
    ['end at a dollar sign', `${ALL}Disallow: /a$`, '/about', true],
    ['have wildcards', `${ALL}disallow: /*/edit`, '/a/b/edit', false],
    ['go by the longest rule', `${ALL}Disallow: /a\nAllow: /a/b`, '/a/b', true],
    ['allow in a tie', `${ALL}Disallow: /a\nAllow: /a`, '/a', true],
    ['skip the group of one crawler', `${ALL}Allow: /b\nUser-agent: bot\nDisallow: /`, '/a', true],
    ['hold in a group of several crawlers', `${ALL}User-agent: bot\r\nDisallow: /`, '/a', false],
    ['match an encoded path', `${ALL}Disallow: /é`, '/%C3%A9', false],
  ] as const)
    it(name, () => expect(createCrawlTest(text)(href)).toBe(isAllowed));
});
