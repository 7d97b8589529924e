import { isPlatformBrowser } from '@angular/common';
import { DOCUMENT, inject, Injectable, PLATFORM_ID } from '@angular/core';
import type { Head, HeadTag } from '../../model/entry';
import {
  describesPage,
  HOST_HEAD_ATTRIBUTE,
  type HostHead,
  PAGE_TAG_ATTRIBUTE,
  SITE_TAG_ATTRIBUTE,
  STYLESHEET_REL,
} from '../../model/head';
import { isCode, isDeferred } from '../../model/scripts';
import type { GuestSettings, LocaleSettings, SiteTag } from '../../model/settings';
import { encodePath } from '../../model/url';

function toHeadTag(element: Element): HeadTag {
  return {
    tag: element.localName as HeadTag['tag'],
    attributes: Object.fromEntries(Array.from(element.attributes, ({ name, value }) => [name, value])),
    text: element.textContent,
  };
}

/** Resolves on a failure too. */
function whenLoaded(element: HTMLElement): Promise<unknown> {
  return new Promise((resolve) => (element.onload = element.onerror = resolve));
}

/** Keeps the title, the tags in `<head>` and the document's language in step with the page. */
@Injectable({ providedIn: 'root' })
export class DocumentHead {
  private readonly document = inject(DOCUMENT);
  private readonly root = this.document.documentElement;
  private readonly isBrowser = isPlatformBrowser(inject(PLATFORM_ID));
  private guest?: GuestSettings;

  set({ title, tags }: Head, { language, direction }: LocaleSettings): void {
    this.removeTags();
    if (this.guest) this.enter(this.guest);
    this.document.title = title;
    this.root.setAttribute('lang', language);
    this.root.setAttribute('dir', direction);
    for (const tag of tags) this.add(tag, PAGE_TAG_ATTRIBUTE);
  }

  /** Reads the title and the page's tags from the prerendered document. */
  read(): Head {
    return { title: this.document.title, tags: this.tagsWith(PAGE_TAG_ATTRIBUTE).map(toHeadTag) };
  }

  /** Removes the page's tags, and restores the head of the host app, if there is one. */
  clear(): void {
    this.removeTags();
    const hostHead = JSON.parse(this.root.getAttribute(HOST_HEAD_ATTRIBUTE) ?? 'null') as HostHead | null;
    if (!hostHead) return;
    this.root.removeAttribute(HOST_HEAD_ATTRIBUTE);
    this.document.title = hostHead.title;
    for (const name of ['lang', 'dir'] as const) {
      const value = hostHead[name];
      if (value === null) this.root.removeAttribute(name);
      else this.root.setAttribute(name, value);
    }
    for (const tag of hostHead.tags) this.add(tag);
  }

  /**
   * Links the blog's stylesheet ahead of the host app's, so that the app's rules win. The promise resolves when the
   * stylesheet has loaded or failed.
   */
  async prepareGuest(guest: GuestSettings, basePath: string): Promise<void> {
    const { head } = this.document;
    if (guest.devClient && this.isBrowser && !this.guest)
      this.add({ tag: 'script', attributes: { type: 'module', src: guest.devClient } });
    this.guest = guest;
    const href = encodePath(basePath + guest.stylesheet);
    if (!guest.stylesheet || head.querySelector(`link[href="${href}"]`)) return;
    const link = this.add({ tag: 'link', attributes: { rel: STYLESHEET_REL, href } });
    head.insertBefore(link, head.querySelector('style, link[rel~=stylesheet]'));
    if (this.isBrowser) await whenLoaded(link);
  }

  /** Adds the site's tags, and sets aside those of the host app that would contradict a post's. */
  private enter({ head }: GuestSettings): void {
    if (this.tagsWith(SITE_TAG_ATTRIBUTE).length === 0) void this.addSiteTags(head);
    if (this.root.hasAttribute(HOST_HEAD_ATTRIBUTE)) return;
    const conflictingTags = Array.from(this.document.head.children).filter(
      (element) => !element.hasAttribute(SITE_TAG_ATTRIBUTE) && describesPage(toHeadTag(element)),
    );
    const hostHead: HostHead = {
      title: this.document.title,
      lang: this.root.getAttribute('lang'),
      dir: this.root.getAttribute('dir'),
      tags: conflictingTags.map(toHeadTag),
    };
    this.root.setAttribute(HOST_HEAD_ATTRIBUTE, JSON.stringify(hostHead));
    for (const element of conflictingTags) element.remove();
  }

  /** A script that code adds does not hold up the next one, as it would in a page's HTML. So each is waited for. */
  private async addSiteTags(tags: SiteTag[]): Promise<void> {
    for (const tag of [...tags.filter((one) => !isDeferred(one)), ...tags.filter(isDeferred)]) {
      const element = this.add(tag, SITE_TAG_ATTRIBUTE);
      if (this.isBrowser && isCode(tag) && element.matches('[src]:not([async], [nomodule])'))
        await whenLoaded(element);
    }
  }

  private add({ tag, attributes, text }: SiteTag, marker?: string): HTMLElement {
    const element = this.document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    if (marker) element.setAttribute(marker, '');
    if (text) element.textContent = text;
    return this.document.head.appendChild(element);
  }

  private removeTags(): void {
    for (const element of this.tagsWith(PAGE_TAG_ATTRIBUTE)) element.remove();
  }

  private tagsWith(marker: string): Element[] {
    return Array.from(this.document.head.children).filter((element) => element.hasAttribute(marker));
  }
}
