import { defineConfig } from 'postfold';

export default defineConfig({
  site: {
    title: 'Postfold',
    description:
      'Notes on writing a blog in plain files, and on what happens between saving one and reading it.',
    url: 'https://example.com',
    language: 'en',
    timeZone: 'UTC',
    logo: '/favicon.svg',
    footer: 'Written in Markdown, folded by Postfold.',
    footerColumns: [
      {
        title: 'Read on',
        links: [
          { label: 'All posts', url: '/blog' },
          { label: 'Tags', url: '/tags' },
        ],
      },
    ],
  },
  collections: {
    blog: { dir: 'posts', url: '/blog', perPage: 10, defaults: { author: 'postfold' } },
  },
  authors: {
    postfold: {
      name: 'The Postfold project',
      bio: 'These posts are the sample blog. Read them as a tour, then replace them with your own.',
      avatar: '/favicon.svg',
    },
  },
  contact: { endpoint: '/_contact' },
  markdown: { smartQuotes: true, variables: true, externalLinks: { rel: 'noopener' } },
  images: { socialCards: true },
});
