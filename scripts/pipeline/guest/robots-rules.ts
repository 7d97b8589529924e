import { decodePath } from '../../../src/model/url.js';
import { escapeRegExp } from '../../escape-regexp.js';

interface Rule {
  allows: boolean;
  path: string;
}

const FIELD = /^\s*(user-agent|allow|disallow)\s*:\s*([^\s#]*)/gim;

/** Reads the rules that hold for every crawler. A group starts with one or more `User-agent` lines. */
function readGeneralRules(robotsText: string): Rule[] {
  const rules: Rule[] = [];
  let agents: string[] = [];
  let hasRules = false;
  for (const [, name = '', value = ''] of robotsText.matchAll(FIELD)) {
    const field = name.toLowerCase();
    if (field === 'user-agent') agents = hasRules ? [value] : [...agents, value];
    else if (agents.includes('*') && value)
      rules.push({ allows: field === 'allow', path: decodePath(value) });
    hasRules = field !== 'user-agent';
  }
  return rules;
}

/** A rule matches the start of a path. In it, `*` stands for any text, and a last `$` for the path's end. */
function matches(rule: Rule, path: string): boolean {
  const pattern = rule.path.replace(/\$$/, '').split('*').map(escapeRegExp).join('.*');
  return new RegExp(`^${pattern}${rule.path.endsWith('$') ? '$' : ''}`).test(path);
}

/** Returns a test of whether a robots.txt lets crawlers fetch an `href`. The longest rule decides, as in RFC 9309. */
export function createCrawlTest(robotsText: string): (href: string) => boolean {
  const rules = readGeneralRules(robotsText).sort(
    (a, b) => b.path.length - a.path.length || Number(b.allows) - Number(a.allows),
  );
  return (href) => rules.find((rule) => matches(rule, decodePath(href)))?.allows ?? true;
}
