import { createServer } from 'node:http';
import { imported, PIXEL } from '../../../testing/import.js';

const cdata = (text) => `<![CDATA[${text}]]>`;

function item(home, id, name, content, { type = 'post', status = 'publish', more = '' } = {}) {
  return `<item><title>${cdata(`About <em>${name}</em> &amp; more`)}</title><link>${home}/${status === 'draft' ? `?p=${id}` : `2019/05/${name}/`}</link>
    <dc:creator>ann</dc:creator><guid isPermaLink="false">${home}/?p=${id}</guid><content:encoded>${cdata(content)}</content:encoded>
    <wp:post_id>${id}</wp:post_id><wp:post_date>2019-05-31 23:30:00</wp:post_date><wp:post_date_gmt>2019-06-01 03:30:00</wp:post_date_gmt>
    <wp:post_name>${name}</wp:post_name><wp:status>${status}</wp:status><wp:post_type>${type}</wp:post_type>${more}</item>`;
}

function exportOf(home) {
  const upload = (id, name) =>
    item(home, id, `file-${id}`, '', {
      type: 'attachment',
      status: 'inherit',
      more: `<wp:attachment_url>${home}/wp-content/uploads/${name}</wp:attachment_url>`,
    });
  const classic = `One line
and *the* next, at $5 or $6 [sic].

[caption id="x" width="300"]<a href="${home}/2019/05/file-10/"><img src="${home}/wp-content/uploads/a.png" alt="A"></a> Its caption[/caption]

[gallery ids="10,11"]

https://youtu.be/dQw4w9WgXcQ

[code language="js"]if (a < b) {

  c(d[0]);
}[/code]

[fancy_box colour="red"]Boxed <b>words</b>[/fancy_box] <a href="${home}/2019/05/blocks/">Next</a> <img src="http://elsewhere.invalid/b.png">`;
  const blocks = `<!-- wp:paragraph --><p>A <cite>block</cite>.</p><!-- /wp:paragraph --><!-- wp:search /-->
<!-- wp:gallery --><figure class="wp-block-gallery"><figure><img src="${home}/wp-content/uploads/a.png"></figure><figure><img src="${home}/wp-content/uploads/away.png"></figure></figure><!-- /wp:gallery -->
<!-- wp:code --><pre class="wp-block-code"><code>[gallery]\n  &lt;a&gt;</code></pre><!-- /wp:code -->`;
  const more = `<category domain="category" nicename="bread-2">Bread</category><wp:postmeta><wp:meta_key>_thumbnail_id</wp:meta_key><wp:meta_value>10</wp:meta_value></wp:postmeta>
    <wp:comment><wp:comment_author_email>SECRET@example.org</wp:comment_author_email><wp:comment_content>SECRET</wp:comment_content></wp:comment>`;
  return `<?xml version="1.0"?><rss xmlns:wp="http://wordpress.org/export/1.2/"><channel><title>Crumb</title><link>${home}</link>
    <wp:author><wp:author_login>ann</wp:author_login><wp:author_email>SECRET@example.org</wp:author_email><wp:author_display_name>Ann Lee</wp:author_display_name></wp:author>
    <wp:category><wp:category_nicename>bread-2</wp:category_nicename><wp:category_parent>food</wp:category_parent></wp:category>
    ${upload(10, 'a.png')}${upload(11, 'gone.png')}${item(home, 1, 'classic', classic, { more })}${item(home, 2, 'blocks', blocks)}
    ${['draft', 'private', 'pending', 'trash', 'future'].map((status, index) => item(home, 20 + index, status, 'SECRET', { status })).join('')}
    ${item(home, 3, 'locked', 'SECRET', { more: '<wp:post_password>SECRET word</wp:post_password>' })}${item(home, 4, 'message', 'SECRET message', { type: 'feedback' })}
    </channel></rss>`;
}

describe('an import from WordPress', () => {
  const CLASSIC = '/2019/05/classic';
  const BLOCKS = '/2019/05/blocks';
  const asked = [];
  const server = createServer(({ url }, response) => {
    asked.push(url);
    if (url.endsWith('/a.png')) response.writeHead(200, { 'content-type': 'image/png' }).end(PIXEL);
    else if (url.endsWith('/away.png'))
      response.writeHead(302, { location: 'http://elsewhere.invalid/a.png' }).end();
    else response.writeHead(404).end();
  });
  let home;
  let result;
  beforeAll(async () => {
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    home = `http://127.0.0.1:${server.address().port}`;
    result = await imported({ 'export.xml': exportOf(home) }, { path: 'export.xml' });
    expect(asked).toEqual([]);
  });
  afterAll(() => server.close().closeAllConnections());

  it('keeps addresses, feed ids, authors, terms and the featured picture', () => {
    expect(result.urls()).toEqual([BLOCKS, CLASSIC]);
    expect(result.meta(CLASSIC)).toEqual(
      jasmine.objectContaining({
        title: 'About classic & more',
        date: '2019-05-31T23:30:00-04:00',
        authors: ['Ann Lee'],
        categories: ['Bread'],
        image: `${home}/wp-content/uploads/a.png`,
      }),
    );
    expect(result.ids('feed/index.html').sort()).toEqual([`${home}/?p=1`, `${home}/?p=2`]);
    expect(result.config().redirects).toEqual(
      jasmine.objectContaining({
        '/category/food/bread-2': '/categories/bread',
        '/author/ann': '/authors/ann-lee',
      }),
    );
  });

  it("publishes no draft, private or protected post, and writes no visitor's data or password at all", () => {
    expect(result.everything()).not.toContain('SECRET');
    expect(result.report.counts.unpublished).toBe(6);
    const written = Object.keys(result.site.snapshot(result.site.root))
      .filter((name) => /^(?:posts|pages|import|postfold)/.test(name))
      .map(result.file)
      .join();
    expect(written).not.toMatch(/SECRET(?:@| word| message)/);
  });

  it('converts a classic post', () => {
    const html = result.html(CLASSIC);
    for (const part of [
      'One line<br>\nand *the* next, at $5 or $6 [sic].',
      '<figcaption>Its caption',
      'class="box gallery"',
      'data-video',
      'Boxed <strong>words',
    ])
      expect(html).toContain(part);
    expect(result.code(CLASSIC)).toEqual(['if (a < b) {\n\n  c(d[0]);\n}']);
    expect(result.links(CLASSIC)).toEqual([
      `${home}/wp-content/uploads/a.png`,
      jasmine.stringContaining('youtube'),
      `${BLOCKS}/`,
    ]);
    expect(result.report.unconverted.map(({ name }) => name)).toEqual(['fancy_box', 'block search']);
  });

  it('converts blocks', () => {
    expect(result.html(BLOCKS)).toContain('<p>A <cite>block</cite>.</p>');
    expect(result.pictures(BLOCKS).length).toBe(2);
    expect(result.code(BLOCKS)).toEqual(['[gallery]\n  <a>']);
  });

  it("downloads the old site's own pictures, once each, and no other host's", async () => {
    const { pictures, meta, report } = await imported(
      { 'export.xml': exportOf(home) },
      { path: 'export.xml', download: true },
    );
    expect(asked.sort()).toEqual(['a', 'away', 'gone'].map((name) => `/wp-content/uploads/${name}.png`));
    expect(pictures(CLASSIC)).toEqual([
      '/media/a',
      '/media/a',
      `${home}/wp-content/uploads/gone.png`,
      'http://elsewhere.invalid/b.png',
    ]);
    expect(meta(CLASSIC).image).toContain('/media/');
    expect(report.problems.map(({ message }) => message).join()).toMatch(/answers 404[^]*not the old site/);
  });

  it('takes pictures from an uploads folder beside the export', async () => {
    const { pictures } = await imported({ 'export.xml': exportOf(home), 'wp-content/uploads/a.png': PIXEL });
    expect(pictures(BLOCKS)[0]).toBe('/media/a');
  });

  it('refuses an export that is cut off', async () => {
    await expectAsync(imported({ 'export.xml': exportOf(home).slice(0, 3000) })).toBeRejectedWithError(
      /export.xml:\d+: error: This export is cut off/,
    );
  });

  const withItems = (...items) =>
    imported({ 'export.xml': exportOf(home).replace('</channel>', () => `${items.join('')}</channel>`) });

  it('publishes nothing that was hidden, or for members alone', async () => {
    const blocks = `<!-- wp:group {"metadata":{"blockVisibility":false}} --><!-- wp:group -->SECRET<!-- /wp:group -->SECRET<!-- /wp:group -->
      <p>Free [mepr-active rule="1"]SECRET[/mepr-active][s2If is_user_logged_in()]SECRET[/s2If]</p><!-- wp:jetpack/paywall /--><p>SECRET</p>`;
    const more =
      '<wp:postmeta><wp:meta_key>_jetpack_newsletter_access</wp:meta_key><wp:meta_value>subscribers</wp:meta_value></wp:postmeta>';
    const { everything, text } = await withItems(
      item(home, 50, 'walled', blocks),
      item(home, 51, 'paid', 'SECRET', { more }),
    );
    expect(text('/2019/05/walled')).toBe('Free');
    expect(everything()).not.toContain('SECRET');
  });

  it("keeps code that is not escaped, or in a plugin's tag", async () => {
    const typed = ['#include <stdio.h>', 'if (a<b)\n    c();', 'a\n  b'];
    const body = `See row[my_key].\n\n<pre>${typed[0]}</pre>\n\n[cc lang="js"]${typed[1]}[/cc]\n\n<code>${typed[2]}</code>`;
    const { code, text } = await withItems(item(home, 50, 'coded', body));
    expect(code('/2019/05/coded')).toEqual(typed);
    expect(text('/2019/05/coded')).toContain('row[my_key]');
  });
});
