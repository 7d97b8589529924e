import type { IncomingMessage } from 'node:http';
import { fail } from '../../problems/problem.js';
import { parseHostName, type ListenOptions } from '../../serve/http-server.js';
import { APP_ORIGIN_HEADER } from '../../serve/app-middleware.js';

export interface EditorOptions {
  editorPort?: number;
  /** Behind a proxy, the URLs at which browsers reach the site and the editor. */
  siteUrl?: string;
  editorUrl?: string;
  /** Where `ng serve` listens, if the site is part of an Angular app. */
  app?: ListenOptions;
}

export const isLoopback = (host: string): boolean =>
  /^(?:localhost|127(?:\.\d+){3}|::1|\[::1\])$/i.test(host);

/**
 * The origins at which a browser finds the site and the editor. They share a host name, and therefore the login's
 * cookie. They never share an origin, because a post may contain scripts.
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

  /** A JavaScript expression that evaluates to the editor's origin in a page of the site. */
  get editorOriginExpression(): string {
    return this.proxied
      ? JSON.stringify(this.proxied.editor.origin)
      : `'http://' + location.hostname + ':${this.editorPort}'`;
  }

  setSiteAddress(siteAddress: string): void {
    this.site.port = String(this.options.app?.port ?? new URL(siteAddress).port);
  }

  /** `ng serve` may use another port than it was asked to, or TLS. The requests that it forwards say so. */
  updateFromRequest(siteRequest: IncomingMessage): void {
    const { protocol, port } = this.appOriginOf(siteRequest) ?? this.site;
    this.site = { protocol, port };
  }

  siteOriginFor(request: IncomingMessage): string {
    if (this.proxied) return this.proxied.site.origin;
    const { protocol, port } = this.site;
    return new URL(`${protocol}//${parseHostName(request.headers.host)}:${port}`).origin;
  }

  /** For a request to the editor's server. Its `Host` header counts, because a tunnel may map the port to another. */
  editorOriginFor(editorRequest: IncomingMessage): string {
    return this.proxied?.editor.origin ?? `http://${editorRequest.headers.host ?? ''}`;
  }

  editorOriginForSiteRequest(siteRequest: IncomingMessage): string {
    const hostName = this.appOriginOf(siteRequest)?.hostname ?? parseHostName(siteRequest.headers.host);
    return this.proxied?.editor.origin ?? `http://${hostName}:${this.editorPort}`;
  }

  private appOriginOf({ headers }: IncomingMessage): URL | undefined {
    if (!this.options.app) return undefined;
    return URL.parse(String(headers[APP_ORIGIN_HEADER])) ?? undefined;
  }
}
