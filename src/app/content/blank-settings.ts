import { FORMAT_VERSION } from '../../model/entry';
import type { SiteSettings } from '../../model/settings';

/** The settings in `TestBed`: those of a blog with no posts and no stylesheet, whose texts are their own keys. */
export const BLANK_SETTINGS: SiteSettings = {
  formatVersion: FORMAT_VERSION,
  basePath: '',
  search: false,
  otherLanguages: [],
  guest: { stylesheet: '', lists: [], head: [] },
  language: 'en',
  label: 'English',
  direction: 'ltr',
  home: '/',
  title: 'Blog',
  navigation: [],
  social: [],
  strings: {},
  searchParts: 0,
  custom: {},
};
