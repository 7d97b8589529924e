import { defineConfig } from 'postfold';

// All names and text in this site are made up. Put your own in their place.
export default defineConfig({
  site: {
    title: 'Your Name',
    description: 'A sample portfolio of patterns and posters.',
    navigation: [{ label: 'Work', url: '/work' }],
    // Feeds, the sitemap and link previews need it. A path in it is the base path.
    // url: 'https://example.com',
  },
  collections: { blog: { url: '/work', title: 'Work' } },
  // Postfold's own function; see docs/contact.md. Any form service's address does as well.
  contact: { endpoint: '/_contact' },
});
