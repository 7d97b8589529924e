import { posix } from 'node:path';
import { readFileSync } from 'node:fs';
import { decodePath, encodePath, hasHostOrScheme, looksLikeFile, tidyUrl } from '../../../src/model/url.js';
import { statsOf } from '../../disk/stats.js';
import { indexBy } from '../../index-by.js';
import { splitUrl } from '../../site/local-url.js';
import type { ForeignSite } from '../foreign-site.js';
import { pick, textsOf } from '../source/data.js';
import { isMarkdown, withoutExtension } from '../source/document.js';
import { isPublicNow } from '../source/front-keys.js';
import type { SourceFolder } from '../source/source-folder.js';
import { PICTURE_FILE } from '../text/calls.js';
import { safePath } from './file-names.js';
import type { Destination, Placed } from './placement.js';

export interface BrokenLink {
  file: string;
  line: number;
  link: string;
}

const loose = (url: string): string =>
  tidyUrl(url)
    .replace(/\.html?$/, '')
    .toLowerCase();
const bareHost = (host: string): string => host.replace(/^www\./, '');

/** Finds what each link meant on the old site, and says how the new one reaches that. */
export class Linker {
  /** The source of each file that lands beside a post, by its path in the site. */
  readonly copies = new Map<string, string>();
  readonly broken: BrokenLink[] = [];
  /** The old site's own pictures that the source lacks, with where each is used. */
  readonly remote: BrokenLink[] = [];
  private readonly targets = new Map<string, string>();
  private readonly byFile: Map<string, Placed>;
  private readonly byUrl: Map<string, Placed>;
  private readonly staticUrls: Map<string, string>;
  private readonly staticsByName: Map<string, string>;
  private readonly publicByName: Map<string, string[]>;
  private readonly base: string;
  private readonly host?: string;

  /** @param isList whether an old path is that of a list or feed. */
  constructor(
    private readonly site: ForeignSite,
    private readonly source: SourceFolder,
    placed: Placed[],
    private readonly destination: Destination,
    private readonly isList: (url: string) => boolean,
  ) {
    const address = URL.parse(site.address ?? '/', 'http://-');
    this.base = decodePath(address?.pathname ?? '').replace(/\/$/, '');
    this.host = address?.host === '-' ? undefined : address?.host;
    this.byFile = new Map(source.isOneFile ? [] : placed.map((one) => [one.page.file, one]));
    const last = placed.toSorted((a, b) => Number(!a.page.withheld) - Number(!b.page.withheld));
    this.byUrl = new Map([
      ...last.flatMap((one) =>
        textsOf(pick(one.page.front, 'aliases', 'redirect_from')).map(
          (alias) => [loose(alias), one] as const,
        ),
      ),
      ...last.map((one) => [loose(one.page.url), one] as const),
    ]);
    this.staticUrls = new Map([...site.staticFiles].map(([url, file]) => [file, url]));
    const shown = [
      ...[...this.staticUrls.keys()].filter((file) => PICTURE_FILE.test(file)),
      ...placed.flatMap(({ page }) => (!page.withheld && isPublicNow(page.front) ? page.file : [])),
    ];
    this.publicByName = indexBy(shown, (file) => [posix.basename(file).toLowerCase().replace(/\.md$/, '')]);
    this.staticsByName = new Map(
      [...site.staticFiles.keys()].map((url) => [url.normalize('NFC').toLowerCase(), url]),
    );
  }

  isOwnHost(host: string): boolean {
    return [this.host ?? '', ...(this.site.pictureHosts ?? [])].some(
      (own) => bareHost(own) === bareHost(host),
    );
  }

  /** @param from undefined for the config, whose files count from the root. */
  relink(written: string, isFile: boolean, from?: Placed): string {
    const isAliased = this.site.fileRoots?.some(([start]) => start !== '' && written.startsWith(start));
    const full = hasHostOrScheme(written) && !isAliased ? URL.parse(written, 'https://-') : undefined;
    if (written === '' || /^[#?]/.test(written) || full === null || (full && !this.isOwnHost(full.host)))
      return written;
    const { path, query, fragment } = splitUrl(
      full ? full.pathname + full.search + full.hash : written.replace(/\\(?=\w)/g, '/'),
    );
    const isInBase = `${path}/`.startsWith(`${this.base}/`);
    const found =
      (full && (!isInBase || (query !== '' && !looksLikeFile(path)))
        ? undefined
        : this.find(path, isFile, from)) ??
      (written.includes('#') && !full ? this.find(decodePath(written), isFile, from) : undefined);
    // What leads to the same place stays as its author typed it.
    const isSame = (now: string): boolean =>
      !full &&
      !written.includes('\\') &&
      tidyUrl(decodePath(now)) === tidyUrl(posix.normalize(path)) &&
      now.startsWith('/') === path.startsWith('/');
    if (found !== undefined)
      return isSame(found) && (query === '' || found.startsWith('/'))
        ? written
        : found + (found.startsWith('/') ? query : '') + (found.includes('%23') ? '' : fragment);
    const where = {
      file: from?.page.file ?? '',
      line: from?.work.lineOf(posix.basename(written)) ?? 1,
      link: written,
    };
    if (full && (isFile || PICTURE_FILE.test(path) || /\.(?:pdf|mp[34]|m4a|webm|mov)$/i.test(path)))
      this.remote.push(where);
    else if (!full || (isInBase && query === '')) this.broken.push(where);
    if (full || !path.startsWith('/')) return written;
    if (this.base === '' && this.destination.urlOf('/') === '/') return written;
    // Postfold would put the base path before it.
    if (!isInBase && this.host && !isFile) return `https://${this.host}${written}`;
    return (
      encodePath(this.destination.urlOf(isInBase ? path.slice(this.base.length) : path)) + query + fragment
    );
  }

  /** A file's path from a page, once it is among those to copy. */
  publish(file: string, from?: Placed): string {
    let target = this.targets.get(file);
    if (target === undefined) {
      const inner = from && posix.relative(posix.dirname(from.page.file), file);
      const wanted =
        from && inner && !inner.startsWith('../') && posix.dirname(from.page.file) !== '.'
          ? posix.join(posix.dirname(from.target), safePath(inner))
          : `assets/${safePath(file.replace(/^(?:src\/)?assets\//, ''))}`;
      const isSame = (path: string): boolean =>
        from?.isThere === true ||
        (statsOf(path).size === statsOf(this.source.absolute(file)).size &&
          readFileSync(path).equals(readFileSync(this.source.absolute(file))));
      this.targets.set(file, (target = this.destination.names.free(wanted, isSame)));
      this.copies.set(target, file);
    }
    return encodePath(posix.relative(posix.dirname(from?.target ?? '.'), target));
  }

  private find(path: string, isFile: boolean, from: Placed | undefined): string | undefined {
    const file = from?.page.file ?? '';
    const url = from?.page.url ?? '/';
    const isAbsolute = path.startsWith('/');
    const inBase =
      isAbsolute && `${path}/`.startsWith(`${this.base}/`) ? [path.slice(this.base.length) || '/'] : [];
    const top = path.replace(/^(?:\.\.?\/)+/, '');
    const urls = isAbsolute
      ? [...inBase, path]
      : [posix.join(url.replace(/[^/]*$/, ''), path), posix.join(url, path), posix.join('/', top)];
    const rooted = (this.site.fileRoots ?? []).flatMap(([start, folder]) =>
      [...inBase, top]
        .filter((one) => one.startsWith(start))
        .map((one) => posix.join(folder, one.slice(start.length))),
    );
    const beside = isAbsolute
      ? []
      : [posix.dirname(file), withoutExtension(file)].map((folder) => posix.join(folder, path));
    const byUrl = (): string | undefined => urls.map((one) => this.atUrl(one, from)).find(Boolean);
    const byFile = (files: string[]): string | undefined =>
      files.map((one) => this.atFile(one, from)).find(Boolean);
    const isNamedFile = isFile || /\.(?!html?$)\w+$/.test(path);
    const media = from?.page.mediaFolder;
    return (
      (isNamedFile && media ? byFile([posix.join(media, path)]) : undefined) ??
      (isNamedFile ? (byFile(beside) ?? byUrl()) : (byUrl() ?? byFile(beside))) ??
      byFile([...rooted, ...(isMarkdown(path) ? [top] : [])]) ??
      (isAbsolute ? undefined : byFile(this.endingWith(top)))
    );
  }

  /** A theme's include or a vault finds a file by its name alone. Only what was public, and is the one of that name. */
  private endingWith(path: string): string[] {
    const ending = `/${path}`.toLowerCase();
    const found = (this.publicByName.get(posix.basename(ending).replace(/\.md$/, '')) ?? []).filter((file) =>
      [ending, `${ending}.md`].some((one) => file.toLowerCase().endsWith(one)),
    );
    return found.length === 1 ? found : [];
  }

  private atUrl(url: string, from: Placed | undefined): string | undefined {
    const served =
      this.staticsByName.get(url.toLowerCase()) ??
      this.staticsByName.get(posix.join(url, 'index.html').toLowerCase());
    const page = this.byUrl.get(loose(url));
    if (page && !(served && looksLikeFile(url))) return this.addressOf(page);
    if (served ?? (tidyUrl(url) === '/' || this.isList(tidyUrl(url))))
      return encodePath(this.destination.urlOf(served ?? url));
    // A bundle's files were served below its page.
    for (
      let folder = posix.dirname(url);
      looksLikeFile(url) && folder.length > 1;
      folder = posix.dirname(folder)
    ) {
      const owner = this.byUrl.get(loose(folder))?.page.file;
      const found =
        owner &&
        [posix.dirname(owner), withoutExtension(owner)]
          .map((start) => this.atFile(posix.join(start, url.slice(folder.length)), from))
          .find(Boolean);
      if (found) return found;
    }
    return undefined;
  }

  private atFile(path: string, from: Placed | undefined): string | undefined {
    if (path.startsWith('../')) return undefined;
    const file = this.source.findFirst(
      path,
      ...['.md', '.mdx', '/index.md', '/index.mdx'].map((ending) => path.replace(/\/$/, '') + ending),
    );
    if (file === undefined || this.site.privateFiles?.has(file)) return undefined;
    const page = this.byFile.get(file);
    const url = this.staticUrls.get(file);
    if (page) return this.addressOf(page);
    if (url !== undefined) return encodePath(this.destination.urlOf(url));
    // Markdown that is no page may be private, and so may a config or a dotfile.
    const isSafe =
      !isMarkdown(file) &&
      !posix.basename(file).startsWith('.') &&
      (PICTURE_FILE.test(file) || (file.includes('/') && !/(?:^|\/)\.|^_data\/|^config\//.test(file)));
    return isSafe ? this.publish(file, from) : undefined;
  }

  private addressOf({ url }: Placed): string {
    return encodePath(url) + (this.destination.config.trailingSlash && !/\/$|\.html$/.test(url) ? '/' : '');
  }
}
