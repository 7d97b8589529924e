import { isPlatformServer } from '@angular/common';
import {
  computed,
  inject,
  Injectable,
  makeStateKey,
  PendingTasks,
  type Signal,
  PLATFORM_ID,
  signal,
  TransferState,
} from '@angular/core';
import type { Entry } from '../../model/entry';
import type { LocaleSettings, SiteSettings } from '../../model/settings';
import { type PhraseParameters, translate } from '../../model/strings';
import { encodePath } from '../../model/url';
import { BLANK_SETTINGS } from './blank-settings';
import { ContentReader } from './content-reader';
import { DocumentHead } from '../navigation/document-head';
import { POSTFOLD_OPTIONS } from './options';

/** What the content route shows: an entry, or that it could not be fetched. */
export type View = Entry | { kind: 'failed'; url: string; language?: undefined; alternates?: undefined };

export const ENTRY_STATE = makeStateKey<Entry>('entry');
export const SETTINGS_STATE = makeStateKey<SiteSettings>('site');

/** The site's settings and the current page. The settings are loaded when this service is first injected. */
@Injectable({ providedIn: 'root' })
export class Site {
  private readonly state = inject(TransferState);
  private readonly reader = inject(ContentReader);
  private readonly isServer = isPlatformServer(inject(PLATFORM_ID));
  readonly options = inject(POSTFOLD_OPTIONS, { optional: true }) ?? {};
  private readonly head = inject(DocumentHead);
  private readonly loaded = signal(
    this.state.get(SETTINGS_STATE, null) ?? (this.reader.isInTest ? BLANK_SETTINGS : undefined),
  );

  /** A page that hydrates has this from the start, so that its header and footer match the prerendered HTML. */
  readonly view = signal<View | undefined>(this.state.get(ENTRY_STATE, null) ?? undefined);

  readonly settings = computed((): SiteSettings => {
    const settings = this.loaded();
    if (!settings)
      throw new Error(
        'The blog has no content: content/site.json is missing. Run "npm start" or "npm run build", or "postfold content".',
      );
    return settings;
  });

  readonly locales = computed((): LocaleSettings[] => [this.settings(), ...this.settings().otherLanguages]);

  readonly locale = computed((): LocaleSettings => {
    const view = this.view();
    return (
      this.locales().find(({ language }) => language === view?.language) ?? this.localeAt(view?.url ?? '/')
    );
  });

  /** True once the settings have been loaded. Until then, only `view` may be read. */
  readonly isReady = computed(() => this.loaded() !== undefined);
  private loading?: Promise<void>;

  constructor() {
    const settings = this.loaded();
    if (settings?.guest) void this.head.prepareGuest(settings.guest, settings.basePath);
    // A failure is ignored here, since it also reaches whoever awaits `start()`.
    else if (!settings) inject(PendingTasks).run(() => this.start().catch(() => undefined));
  }

  async start(): Promise<void> {
    if (this.loaded()) return;
    this.loading ??= this.refresh().finally(() => {
      this.loading = undefined;
    });
    await this.loading;
  }

  async refresh(): Promise<void> {
    const settings = await this.reader.read<SiteSettings>('content/site.json');
    if (settings?.guest) await this.head.prepareGuest(settings.guest, settings.basePath);
    this.loaded.set(settings);
    if (settings && this.isServer) this.state.set(SETTINGS_STATE, settings);
  }

  localeAt(url: string): LocaleSettings {
    return this.locales().find(({ home }) => `${url}/`.startsWith(`${home}/`)) ?? this.settings();
  }

  text(key: string, parameters?: PhraseParameters): string {
    return translate(this.locale(), key, parameters);
  }

  /**
   * The `href` for a page such as `/blog/a`: encoded, with the base path, and with a trailing slash if the site has
   * them.
   */
  href(url: string): string {
    return this.fileHref(this.settings().trailingSlash && !url.endsWith('/') ? `${url}/` : url);
  }

  fileHref(path: string): string {
    return encodePath(this.settings().basePath + path);
  }
}

/** What a view needs of the site. */
export type SiteFacts = Pick<
  Site,
  'isReady' | 'settings' | 'locale' | 'locales' | 'text' | 'href' | 'fileHref'
>;

export function injectSite(): SiteFacts {
  return inject(Site);
}

/** The entry of the current page. It is undefined on a page that is not the blog's. */
export function injectEntry(): Signal<Entry | undefined> {
  const { view } = inject(Site);
  return computed(() => {
    const current = view();
    return current?.kind === 'failed' ? undefined : current;
  });
}
