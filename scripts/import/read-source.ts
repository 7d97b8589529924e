import { hasHostOrScheme } from '../../src/model/url.js';
import { fail, type Problem, warning } from '../problems/problem.js';
import { asDrafts, detectAccountExport, detectServiceExport } from './accounts/account-export.js';
import { keepOutUnsupportedExports } from './accounts/unsupported-exports.js';
import type { ForeignSite, ImportHints } from './foreign-site.js';
import { detectTool, IMPORTERS, isSiteOfTool, type Tool } from './importers.js';
import { HTML_EXTENSION, isMarkdown } from './source/document.js';
import type { SourceFolder } from './source/source-folder.js';
import { UNKNOWN_HOST } from './target/settings.js';

export interface SourceReading {
  tool: Tool;
  site: ForeignSite;
  /** What the owner must read before anything else. */
  notice?: string;
}

const ADDRESS_OR_PATH = /^(?:https?:\/\/[^\s/?#]+)?(?:\/[^\s?#]*)?$/;

function isUsableAddress(address: string | undefined): boolean {
  return address !== undefined && ADDRESS_OR_PATH.test(address) && URL.canParse(address, UNKNOWN_HOST);
}

function chooseAddress(fromOption: string | undefined, fromConfig: string | undefined): string {
  // A bare host on the command line keeps the base path that the config has.
  if (fromOption && new URL(fromOption).pathname === '/') {
    const basePath = URL.parse(fromConfig ?? '', UNKNOWN_HOST)?.pathname ?? '';
    return new URL(basePath, fromOption).href;
  }
  return [fromOption, fromConfig].find(isUsableAddress) ?? '';
}

function unknownHostWarning(basePath: string): Problem {
  const standIn = basePath.length > 1 ? `, where ${UNKNOWN_HOST} stands in for it` : '';
  return warning(
    {},
    'The source does not say where the site is served, which feeds and the sitemap need.',
    `Set "site.url" in the config${standIn}.`,
  );
}

async function runImporter(source: SourceFolder, tool: Tool, hints: ImportHints): Promise<ForeignSite> {
  const { readSite } = await IMPORTERS[tool].load();
  const site = await readSite(source, hints);
  if (site.pages.length === 0) {
    fail(
      {},
      `No post or page of ${IMPORTERS[tool].title} was found here.`,
      "Name the site's whole folder, or its tool with --from.",
    );
  }
  const address = chooseAddress(hints.url, site.address);
  if (!hasHostOrScheme(address)) site.problems.push(unknownHostWarning(address));
  return { ...site, address };
}

/**
 * Says why the source looks like an account's export, if it does.
 * That can be so with any tool that was only guessed at or named with `--from`.
 */
function findExportEvidence(source: SourceFolder, tool: Tool): string | undefined {
  if (tool === 'html') return detectAccountExport(source);
  const htmlFiles = source.matching(HTML_EXTENSION);
  if (htmlFiles.length === 0 || IMPORTERS[tool].isSure(source)) return undefined;
  const isMostlyHtml = htmlFiles.length > source.files.filter(isMarkdown).length;
  return isMostlyHtml && !isSiteOfTool(source) ? detectAccountExport(source) : detectServiceExport(source);
}

/** Finds the source's tool, and has its importer read it. */
export async function readSource(
  source: SourceFolder,
  options: ImportHints & { from?: string },
): Promise<SourceReading> {
  const exportWarnings = keepOutUnsupportedExports(source, () => isSiteOfTool(source));
  const tool = detectTool(source, options.from);
  const site = await runImporter(source, tool, options);
  site.problems.push(...exportWarnings);
  const evidence = findExportEvidence(source, tool);
  if (evidence === undefined) return { tool, site };
  const notice =
    `This looks like an account's export, not like a site: ${evidence}. Every page arrives as a draft, and no file is public. ` +
    'Read each page before you take "draft: true" out of it.';
  return { tool, site: { ...asDrafts(site), address: site.address }, notice };
}
