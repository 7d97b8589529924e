import { show } from '../../testing/app';
import { BlogComponent } from './blog.component';

const list = { kind: 'list', title: 'Blog', breadcrumbs: [], items: [] };

describe('BlogComponent', () => {
  describe('with cards and several pages', () => {
    const card = {
      title: '<b>One</b>',
      url: '/blog/é #',
      excerpt: 'Text',
      language: 'de',
      tags: [],
      date: { iso: '2024-01-15', label: 'That day' },
    };
    const showCards = () =>
      show(BlogComponent, {
        ...list,
        items: [card, { ...card, url: '/b', picture: { src: 'data:,' } }],
        paging: { page: 1, pages: 9, first: '/blog', next: '/blog/page/2' },
      });

    it("shows a title as text, in the post's language", async () => {
      expect((await showCards()).texts('h2[lang=de]')[0]).toBe('<b>One</b>');
    });

    it("shows a date's label", async () => {
      expect((await showCards()).texts('time')[0]).toBe('That day');
    });

    it('links to the first, next and last page', async () => {
      expect((await showCards()).texts('.paging p > *')).toEqual(['1', '2', '…', '9']);
    });

    it('shows a picture only on the card that has one', async () => {
      expect((await showCards()).all('img').length).toBe(1);
    });

    it('encodes links, and gives them the base path', async () => {
      const { all } = await showCards();
      expect(all('h2 a, [rel=next]').map((link) => link.getAttribute('href'))).toEqual([
        '/base/blog/%C3%A9%20%23',
        '/base/b',
        '/base/blog/page/2',
      ]);
    });
  });

  it('counts the posts of each term', async () => {
    const { texts } = await show(BlogComponent, {
      ...list,
      terms: [1, 2].map((count) => ({ title: 'T', url: `/${count}`, count })),
    });
    expect(texts('small')).toEqual(['1 post', '2 posts']);
  });

  it('says when there is nothing', async () => {
    expect((await show(BlogComponent, list)).texts('.lead')).toEqual(['Nothing']);
  });
});
