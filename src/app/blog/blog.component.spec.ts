import { show } from '../../testing/app';
import { BlogComponent } from './blog.component';

const list = { kind: 'list', title: 'Blog', breadcrumbs: [], items: [] };

describe('BlogComponent', () => {
  it('shows cards with and without a picture, and the way to the next page', async () => {
    const card = {
      title: '<b>One</b>',
      url: '/blog/é #',
      excerpt: 'Text',
      language: 'de',
      tags: [],
      date: { iso: '2024-01-15', label: 'That day' },
    };
    const items = [card, { ...card, url: '/b', picture: { src: 'data:,' } }];
    const { all, texts } = await show(BlogComponent, {
      ...list,
      items,
      paging: { page: 1, pages: 9, first: '/blog', next: '/blog/page/2' },
    });
    expect(texts('h2[lang=de]')[0]).toBe('<b>One</b>');
    expect(texts('time')[0]).toBe('That day');
    expect(texts('.paging p > *')).toEqual(['1', '2', '…', '9']);
    expect(all('img').length).toBe(1);
    expect(all('h2 a, [rel=next]').map((link) => link.getAttribute('href'))).toEqual([
      '/base/blog/%C3%A9%20%23',
      '/base/b',
      '/base/blog/page/2',
    ]);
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
