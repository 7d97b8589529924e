import { defineConfig } from 'postfold';

// All names and text in this site are made up. Put your own in their place.
export default defineConfig({
  site: {
    title: 'Sample & Co',
    description: 'A made-up company that looks after houseplants.',
    navigation: [
      { label: 'News', url: '/news' },
      { label: 'Events', url: '/events' },
    ],
    footerColumns: [
      {
        title: 'Keep up',
        links: [
          { label: 'News', url: '/news' },
          { label: 'Events', url: '/events' },
        ],
      },
      { title: 'Find us', lines: ['1 Example Street, Sampletown', 'hello@example.com'] },
    ],
    // Feeds, the sitemap and link previews need it. A path in it is the base path.
    // url: 'https://example.com',
  },
  collections: { blog: { url: '/news', title: 'News' }, events: { events: true } },
  // Postfold's own function; see docs/contact.md. Any form service's address does as well.
  contact: { endpoint: '/_contact' },
});
