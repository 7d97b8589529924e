import type { IncomingMessage } from 'node:http';
import { fail } from '../../problems/problem.js';
import { parseHostName, type ListenOptions } from '../../serve/http-server.js';
import { APP_ORIGIN_HEADER } from '../../serve/ng-proxy.js';

export interface EditorOptions {
  editorPort?: number;
  /** Behind a proxy: where browsers reach the two servers. */
  siteUrl?: string;
  editorUrl?: string;
  /** Where `ng serve` listens, if the site's pages are an app's. */
  app?: ListenOptions;
}

export const isLoopback = (host: string): boolean =>
  /^(?:localhost|127(?:\.\d+){3}|::1|\[::1\])$/i.test(host);

/**
 * Where a browser finds the site and the editor. They share a host's name, and so a login. They never share an origin,
 * as a post may have scripts.
 */
export class Origins {
  editorPort = 0;
  private site = { protocol: 'http:', port: '' };
  private readonly proxied?: { site: URL; editor: URL };

  constructor(private readonly options: EditorOptions) {
    const { siteUrl, editorUrl } = options;
    if (siteUrl === undefined && editorUrl === undefined) return;
    const site = URL.parse(siteUrl ?? '');
    const editor = URL.parse(editorUrl ?? '');
    if (
      !site ||
      site.hostname !== editor?.hostname ||
      site.protocol !== editor.protocol ||
      site.port === editor.port
    )
      fail(
        {},
        '--site-url and --editor-url go together, and must differ in their port alone.',
        'Give two such as https://write.example.com and https://write.example.com:8443.',
      );
    this.proxied = { site, editor };
  }

  get proxiedHostName(): string | undefined {
    return this.proxied?.site.hostname;
  }

  get isSecure(): boolean {
    return this.proxied?.editor.protocol === 'https:';
  }

  /** An expression that gives the editor's origin in a page of the site. */
  get editorOriginExpression(): string {
    return this.proxied
      ? JSON.stringify(this.proxied.editor.origin)
      : `'http://' + location.hostname + ':${this.editorPort}'`;
  }

  setSiteAddress(siteAddress: string): void {
    this.site.port = String(this.options.app?.port ?? new URL(siteAddress).port);
  }

  /** An app may have taken another port than it was asked to, or TLS. */
  updateFromRequest(siteRequest: IncomingMessage): void {
    const { protocol, port } = this.appOf(siteRequest) ?? this.site;
    this.site = { protocol, port };
  }

  siteOriginFor(request: IncomingMessage): string {
    const { protocol, port } = this.site;
    return (
      this.proxied?.site.origin ??
      new URL(`${protocol}//${parseHostName(request.headers.host)}:${port}`).origin
    );
  }

  /** For a request to either server. */
  editorOriginFor(request: IncomingMessage, isToSite = false): string {
    const name =
      (isToSite ? this.appOf(request)?.hostname : undefined) ?? parseHostName(request.headers.host);
    // A tunnel may show the editor's port as another.
    return (
      this.proxied?.editor.origin ??
      (isToSite ? `http://${name}:${this.editorPort}` : `http://${request.headers.host ?? ''}`)
    );
  }

  private appOf({ headers }: IncomingMessage): URL | undefined {
    return (this.options.app && URL.parse(String(headers[APP_ORIGIN_HEADER]))) ?? undefined;
  }
}
