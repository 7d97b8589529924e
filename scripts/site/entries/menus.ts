import { compareValues } from '../../../src/model/query.js';
import type { LocaleSettings, MenuLink } from '../../../src/model/settings.js';
import { translate } from '../../../src/model/strings.js';
import { decodePath, hasHostOrScheme, joinUrl, looksLikeFile } from '../../../src/model/url.js';
import type { Locale } from '../../config/locales.js';
import { asList, asText } from '../../front-matter/key-reader.js';
import { fileHref, pageHref } from '../addresses.js';
import { feedUrls } from '../lists/feed-plan.js';
import type { Plan } from '../plan.js';
import type { Post } from '../posts/post.js';

const PAGES_IN_THE_MENU = 3;

interface Item {
  label: string;
  url: string;
}

/** The pages whose `nav` names a menu, by their `navOrder`. */
function pagesIn(menu: string, locale: Locale, { posts }: Plan): Item[] {
  const order = ({ meta }: Post): number => Number(meta.navOrder ?? Infinity);
  return posts
    .filter(
      (post) =>
        post.meta.nav !== undefined &&
        post.locale === locale &&
        !post.fields.hidden &&
        asList(post.meta.nav).some((name) => name === menu || (name === 'true' && menu === 'header')),
    )
    .sort((a, b) => order(a) - order(b) || compareValues(a.meta.title, b.meta.title, locale.language))
    .map(({ meta, url }) => ({ label: asText(meta.navTitle) ?? meta.title, url }));
}

/** Collections, tags and the archive; and the first few top-level pages, unless pages name their menus. */
function usualMenu(locale: Locale, { lists, posts }: Plan, withPages: boolean): Item[] {
  const menuLists = [...lists.values()].filter(
    (list) =>
      list.locale === locale &&
      (list.role === 'collection' || (list.role === 'taxonomy' && /^(?:tags|archive)$/.test(list.name))),
  );
  const pages = posts.filter(
    (post) =>
      withPages &&
      post.locale === locale &&
      !post.collection.listed &&
      !post.fields.hidden &&
      /^[^/]+$/.test(post.slug),
  );
  return [
    ...menuLists,
    ...pages.slice(0, PAGES_IN_THE_MENU).map(({ meta, url }) => ({ title: meta.title, url })),
  ]
    .filter(({ url }) => url !== locale.home)
    .map(({ title, url }) => ({ label: title, url }));
}

export function menusOf(
  locale: Locale,
  plan: Plan,
): Pick<LocaleSettings, 'navigation' | 'social' | 'footerColumns'> {
  const { home, site } = locale;
  const { config } = plan;
  const ofPage = ({ label, url }: Item): MenuLink => ({ label, href: pageHref(url, config) });
  const toLink = (item: Item): MenuLink => {
    if (hasHostOrScheme(item.url)) return { label: item.label, href: item.url };
    const [, path = '', suffix = ''] = /^([^?#]*)(.*)$/s.exec(item.url) ?? [];
    // A menu that all languages share leads to each one's own page, where it has one.
    const url = joinUrl(decodePath(path));
    const translated = joinUrl(home, decodePath(path));
    const exists = plan.lists.has(translated) || plan.posts.some((post) => post.url === translated);
    return {
      label: item.label,
      href: (exists || !looksLikeFile(url) ? pageHref : fileHref)(exists ? translated : url, config) + suffix,
    };
  };
  const header = pagesIn('header', locale, plan).map(ofPage);
  const footer = pagesIn('footer', locale, plan).map(ofPage);
  const given = site.navigation?.map(toLink);
  const added = header.filter(({ href }) => !given?.some((link) => link.href === href));
  const columns = [
    ...(footer.length > 0 ? [{ title: translate(locale, 'pages'), links: footer }] : []),
    ...(site.footerColumns ?? []).map(({ title, links = [], lines = [] }) => ({
      title,
      links: [...links.map(toLink), ...lines.map(asLine)],
    })),
  ];
  const feed = config.feeds
    ? [{ label: translate(locale, 'feed'), href: fileHref(feedUrls({ url: home }).rss, config) }]
    : [];
  return {
    navigation: [
      ...(given ?? usualMenu(locale, plan, header.length + footer.length === 0).map(ofPage)),
      ...added,
    ],
    social: [...(site.social ?? []).map(toLink), ...feed],
    ...(columns.length > 0 && { footerColumns: columns }),
  };
}

/** A line that is a mail address or a phone number is a link too. */
function asLine(label: string): Pick<MenuLink, 'label'> & Partial<MenuLink> {
  if (/^[^\s@]+@[^\s@]+\.\w+$/.test(label)) return { label, href: `mailto:${label}` };
  return /^\+[\d ()./-]{7,}$/.test(label)
    ? { label, href: `tel:${label.replace(/\(0\)|[^\d+]/g, '')}` }
    : { label };
}
