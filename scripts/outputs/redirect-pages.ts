import { translate } from '../../src/model/strings.js';
import { pagePath } from '../../src/model/url.js';
import type { Config } from '../config/config.js';
import { escapeHtml } from '../markdown/html/serialize.js';
import { pageAddress, pageHref } from '../site/addresses.js';
import type { Redirect } from '../site/lists/redirects.js';
import { defineOutput } from './output.js';

/** The script keeps the query and the anchor. In a browser without scripts, the refresh does the job. */
function renderRedirectPage(target: Redirect['to'], config: Config): string {
  const { url, locale } = target;
  const href = escapeHtml(pageHref(url, config));
  const title = escapeHtml(target.title);
  return `<!doctype html>
<html lang="${locale.language}">
<meta charset="utf-8">
<title>${title}</title>
<link rel="canonical" href="${escapeHtml(pageAddress(url, config))}">
<link rel="icon" href="data:,">
<meta http-equiv="refresh" content="0; url=${href}">
<p>${escapeHtml(translate(locale, 'moved'))} <a href="${href}">${title}</a>.</p>
<script>location.replace(document.links[0].href + location.search + location.hash)</script>
</html>
`;
}

/** A page at each old URL, which leads to the new one. */
export const redirectPages = defineOutput({
  name: 'a redirect',
  group: 'site',
  files: ({ redirects, config }) =>
    redirects.map(({ from, to }) => ({
      path: /\.html?$/i.test(from) ? from.slice(1) : pagePath(from),
      make: () => renderRedirectPage(to, config),
    })),
});
