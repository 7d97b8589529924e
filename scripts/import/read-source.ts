import { hasHostOrScheme } from '../../src/model/url.js';
import { fail, warning } from '../problems/problem.js';
import { asDrafts, signOfAccountExport, signOfService } from './accounts/account-export.js';
import { keepOutUnsupportedExports } from './accounts/unsupported-exports.js';
import type { ForeignSite, ImportHints } from './foreign-site.js';
import { IMPORTERS, isSiteOfTool, detectTool, type Tool } from './importers.js';
import { HTML_EXTENSION, isMarkdown } from './source/document.js';
import type { SourceFolder } from './source/source-folder.js';
import { UNKNOWN_HOST } from './target/settings.js';

export interface ReadSource {
  tool: Tool;
  site: ForeignSite;
  /** What the owner must read before anything else. */
  notice?: string;
}

async function readWith(source: SourceFolder, tool: Tool, hints: ImportHints): Promise<ForeignSite> {
  const site = await (await IMPORTERS[tool].load()).readSite(source, hints);
  if (site.pages.length === 0)
    fail(
      {},
      `No post or page of ${IMPORTERS[tool].title} was found here.`,
      "Name the site's whole folder, or its tool with --from.",
    );
  const given =
    [hints.url, site.address].find(
      (one) =>
        /^(?:https?:\/\/[^\s/?#]+)?(?:\/[^\s?#]*)?$/.test(one ?? '-') &&
        URL.canParse(one ?? '', UNKNOWN_HOST),
    ) ?? '';
  // A host that is named on the command line keeps the base path that the config has.
  const address =
    hints.url && new URL(hints.url).pathname === '/'
      ? new URL(URL.parse(site.address ?? '', UNKNOWN_HOST)?.pathname ?? '', hints.url).href
      : given;
  if (!hasHostOrScheme(address))
    site.problems.push(
      warning(
        {},
        'The source does not say where the site is served, which feeds and the sitemap need.',
        `Set "site.url" in the config${address.length > 1 ? `, where ${UNKNOWN_HOST} stands in for it` : ''}.`,
      ),
    );
  return { ...site, address };
}

/** A tool that is only guessed at, or named with `--from`, may have been given an export too. */
function signOfExport(source: SourceFolder, tool: Tool): string | undefined {
  if (tool === 'html') return signOfAccountExport(source);
  const htmlFiles = source.matching(HTML_EXTENSION);
  if (htmlFiles.length === 0 || IMPORTERS[tool].isSure(source)) return undefined;
  const isMostlyHtml = htmlFiles.length > source.files.filter(isMarkdown).length;
  return isMostlyHtml && !isSiteOfTool(source) ? signOfAccountExport(source) : signOfService(source);
}

/** Finds the source's tool, and has its importer read it. */
export async function readSource(
  source: SourceFolder,
  options: ImportHints & { from?: string },
): Promise<ReadSource> {
  const leftOut = keepOutUnsupportedExports(source, () => isSiteOfTool(source));
  const tool = detectTool(source, options.from);
  const site = await readWith(source, tool, options);
  site.problems.push(...leftOut);
  const sign = signOfExport(source, tool);
  if (sign === undefined) return { tool, site };
  const notice =
    `This looks like an account's export, not like a site: ${sign}. Every page arrives as a draft, and no file is public. ` +
    'Read each page before you take "draft: true" out of it.';
  return { tool, site: { ...asDrafts(site), address: site.address }, notice };
}
