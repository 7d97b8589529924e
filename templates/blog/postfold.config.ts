import { defineConfig } from 'postfold';

// All names and text in this site are made up. Put your own in their place.
export default defineConfig({
  site: {
    title: 'Field Notes',
    description: 'A sample blog about walking slowly and writing it down.',
    author: 'you',
    // Feeds, the sitemap and link previews need it. A path in it is the base path.
    // url: 'https://example.com',
  },
  authors: {
    you: {
      name: 'Your Name',
      bio: 'Two sentences about you go here. They show on the home page and below each post.',
      avatar: '/avatar.svg',
    },
  },
  // Postfold's own function; see docs/contact.md. Any form service's address does as well.
  contact: { endpoint: '/_contact' },
});
