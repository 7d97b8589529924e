import { FORMAT_VERSION, type RedirectEntry } from '../../src/model/entry.js';
import { entryFile } from '../../src/model/url.js';
import { guestStylesheet } from '../site/guest.js';
import { defineOutput } from './output.js';

/** The files that only a blog inside an app needs: its styles, and its redirects in a form that the app can read. */
export const guest = defineOutput({
  name: 'the blog',
  group: 'content',
  files({ redirects, config }) {
    if (!config.host) return [];
    const { path, content } = guestStylesheet();
    return [
      { path, make: () => content, immutable: true },
      ...redirects.map(({ from, to }) => {
        const entry: RedirectEntry = {
          kind: 'redirect',
          formatVersion: FORMAT_VERSION,
          url: from,
          to: to.url,
        };
        return { path: entryFile(from), make: () => JSON.stringify(entry) };
      }),
    ];
  },
});
