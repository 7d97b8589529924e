import { compareValues } from '../../../src/model/query.js';
import type { LocaleSettings, MenuLink } from '../../../src/model/settings.js';
import { translate } from '../../../src/model/strings.js';
import { decodePath, hasHostOrScheme, joinUrl, looksLikeFile } from '../../../src/model/url.js';
import type { Locale } from '../../config/locales.js';
import { asList, asText } from '../../front-matter/key-reader.js';
import { fileHref, pageHref } from '../addresses.js';
import { feedUrls } from '../lists/feed-plan.js';
import type { List } from '../lists/list.js';
import type { Plan } from '../plan.js';
import type { Post } from '../posts/post.js';
import { linkTo } from './page-links.js';

const MAX_DEFAULT_MENU_PAGES = 3;

const MAIL_ADDRESS = /^[^\s@]+@[^\s@]+\.\w+$/;
const PHONE_NUMBER = /^\+[\d ()./-]{7,}$/;

type Menus = Pick<LocaleSettings, 'navigation' | 'social' | 'footerColumns'>;

function pageLink(label: string, url: string, { config }: Plan): MenuLink {
  return { label, href: pageHref(url, config) };
}

/** `nav: true` means the header. */
function isInMenu({ meta }: Post, menu: string): boolean {
  if (meta.nav === undefined) return false;
  return asList(meta.nav).some((name) => name === menu || (name === 'true' && menu === 'header'));
}

/** Links to the pages whose `nav` names this menu, sorted by their `navOrder`. */
function pagesInMenu(menu: string, locale: Locale, plan: Plan): MenuLink[] {
  const order = ({ meta }: Post): number => Number(meta.navOrder ?? Infinity);
  return plan.posts
    .filter((post) => post.locale === locale && !post.fields.hidden && isInMenu(post, menu))
    .sort((a, b) => order(a) - order(b) || compareValues(a.meta.title, b.meta.title, locale.language))
    .map(({ meta, url }) => pageLink(asText(meta.navTitle) ?? meta.title, url, plan));
}

function isDefaultMenuList({ role, name }: List): boolean {
  return role === 'collection' || (role === 'taxonomy' && (name === 'tags' || name === 'archive'));
}

function isTopLevelPage({ collection, fields, slug }: Post): boolean {
  return !collection.listed && !fields.hidden && /^[^/]+$/.test(slug);
}

/** Links to the collections, the tags and the archive, and optionally to the first few top-level pages. */
function defaultMenu(locale: Locale, plan: Plan, { withPages }: { withPages: boolean }): MenuLink[] {
  const lists = [...plan.lists.values()].filter((list) => list.locale === locale && isDefaultMenuList(list));
  const pages = withPages ? plan.posts.filter((post) => post.locale === locale && isTopLevelPage(post)) : [];
  return [...lists, ...pages.slice(0, MAX_DEFAULT_MENU_PAGES).map(linkTo)]
    .filter(({ url }) => url !== locale.home)
    .map(({ title, url }) => pageLink(title, url, plan));
}

/** Resolves a link that the config gives. */
function configuredLink(
  { label, url }: { label: string; url: string },
  locale: Locale,
  plan: Plan,
): MenuLink {
  if (hasHostOrScheme(url)) return { label, href: url };
  const [, encodedPath = '', suffix = ''] = /^([^?#]*)(.*)$/s.exec(url) ?? [];
  const path = decodePath(encodedPath);
  // A menu that all languages share leads to each language's own page, where there is one.
  const translatedUrl = joinUrl(locale.home, path);
  if (plan.lists.has(translatedUrl) || plan.posts.some((post) => post.url === translatedUrl)) {
    return { label, href: pageHref(translatedUrl, plan.config) + suffix };
  }
  const sharedUrl = joinUrl(path);
  const href = looksLikeFile(sharedUrl) ? fileHref(sharedUrl, plan.config) : pageHref(sharedUrl, plan.config);
  return { label, href: href + suffix };
}

/** A line of text in the footer becomes a link if it is a mail address or a phone number. */
function footerLine(label: string): Pick<MenuLink, 'label'> & Partial<MenuLink> {
  if (MAIL_ADDRESS.test(label)) return { label, href: `mailto:${label}` };
  if (PHONE_NUMBER.test(label)) return { label, href: `tel:${label.replace(/\(0\)|[^\d+]/g, '')}` };
  return { label };
}

export function makeMenus(locale: Locale, plan: Plan): Menus {
  const { home, site } = locale;
  const { config } = plan;
  const resolve = (link: { label: string; url: string }): MenuLink => configuredLink(link, locale, plan);
  const headerPages = pagesInMenu('header', locale, plan);
  const footerPages = pagesInMenu('footer', locale, plan);

  const configured = site.navigation?.map(resolve);
  // Once any page names its menu, no page is put into the header unasked.
  const withPages = headerPages.length + footerPages.length === 0;
  const navigation = [
    ...(configured ?? defaultMenu(locale, plan, { withPages })),
    ...headerPages.filter(({ href }) => !configured?.some((link) => link.href === href)),
  ];

  const social = (site.social ?? []).map(resolve);
  if (config.feeds) {
    social.push({ label: translate(locale, 'feed'), href: fileHref(feedUrls({ url: home }).rss, config) });
  }

  const footerColumns = (site.footerColumns ?? []).map(({ title, links = [], lines = [] }) => ({
    title,
    links: [...links.map(resolve), ...lines.map(footerLine)],
  }));
  if (footerPages.length > 0)
    footerColumns.unshift({ title: translate(locale, 'pages'), links: footerPages });
  return footerColumns.length > 0 ? { navigation, social, footerColumns } : { navigation, social };
}
