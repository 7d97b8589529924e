import { calendars } from './calendars.js';
import { feeds } from './feeds.js';
import { guest } from './guest.js';
import { json } from './json.js';
import { llms } from './llms.js';
import { media } from './media.js';
import { pages } from './pages.js';
import { publicFiles } from './public-files.js';
import { redirectPages } from './redirect-pages.js';
import { robots } from './robots.js';
import { searchIndex } from './search-index.js';
import { search } from './search.js';
import { sitemap } from './sitemap.js';
import { sources } from './sources.js';

/** If two outputs want the same path, the earlier one gets it. */
export const OUTPUTS = [
  publicFiles,
  pages,
  media,
  json,
  guest,
  sources,
  feeds,
  calendars,
  searchIndex,
  redirectPages,
  sitemap,
  robots,
  llms,
  search,
] as const;
