import { add, ROUTES, workspace, withApp } from '../../testing/schematics.js';

const routesOf = (list) => `export const routes = ${list};`;

describe('ng add', () => {
  for (const [before, after] of [
    ["[{ path: 'a' }, { path: '**' }]", "[{ path: 'a' }, ...blogRoutes('blog'), { path: '**' }]"],
    ["[{ path: 'a' }, { path: ':user' }]", "[{ path: 'a' }, ...blogRoutes('blog'), { path: ':user' }]"],
    ["[{ path: '', loadChildren }]", "[...blogRoutes('blog'), { path: '', loadChildren }]"],
    ["[{ path: 'blogs' }] satisfies Routes", "[{ path: 'blogs' }, ...blogRoutes('blog')] satisfies Routes"],
    [
      "[{ path: '', children: [{ path: '**' }] }]",
      "[{ path: '', children: [...blogRoutes('blog'), { path: '**' }] }]",
    ],
    [
      "[{ path: '', canMatch, children: [{ path: '**' }] }]",
      "[...blogRoutes('blog'), { path: '', canMatch, children: [{ path: '**' }] }]",
    ],
    ['[...more, lost]', "[...blogRoutes('blog'), ...more, lost]"],
    [
      "[\r\n  // Last\r\n  { path: '**' },\r\n]",
      "[\r\n  ...blogRoutes('blog'),\r\n  // Last\r\n  { path: '**' },\r\n]",
    ],
  ])
    it(`puts the routes where they are reached in ${JSON.stringify(before)}`, async () => {
      const { text, warnings } = await add(await workspace({ [ROUTES]: routesOf(before) }));
      expect(text(ROUTES).replace(/^import .*\r?\n/, '')).toEqual(routesOf(after));
      expect(warnings).toBe('');
    });

  it('leaves alone what it cannot follow, and prints the lines to add', async () => {
    const files = {
      [ROUTES]: routesOf('makeRoutes()'),
      'projects/shop/src/main.ts': 'start();',
      'projects/shop/src/server.ts': 'export default fastify();',
      'package.json': '{ "scripts": { "start": "nx serve", "build": "make" } }',
    };
    const { text, warnings } = await add(await workspace(files, { ssr: true }));
    for (const [path, content] of Object.entries(files).slice(0, 3)) expect(text(path)).toBe(content);
    for (const line of [
      "...blogRoutes('blog'),",
      'providePostfold(),',
      '...blogServerRoutes(routes),',
      'blogMiddleware(',
      'ng run shop:build-with-blog',
    ])
      expect(warnings).toContain(line);
  });

  it("keeps the flags of scripts, other projects' scripts, and posts and a config that are there", async () => {
    const scripts = {
      start: 'ng serve --port 1',
      build: 'lint && ng build -c x && ng build admin',
      watch: 'ng build --watch',
      deploy: 'mine',
    };
    const files = {
      'package.json': JSON.stringify({ scripts }),
      'postfold.config.json': '{}',
      'posts/a.md': 'A',
    };
    const tree = await withApp('admin', await workspace(files));
    await expectAsync(add(tree)).toBeRejectedWithError(/--project\. This workspace has: shop, admin/);
    const { text, result, warnings } = await add(tree, { project: 'shop', path: '/news/' });
    expect(JSON.parse(text('package.json')).scripts).toEqual({
      ...scripts,
      start: 'ng serve shop --port 1',
      watch: 'ng run shop:build-with-blog --watch',
      build: 'lint && ng run shop:build-with-blog -c x && ng build admin',
    });
    expect(result.exists('postfold.config.ts')).toBe(false);
    expect(result.getDir('posts').subfiles).toEqual(['a.md']);
    expect(warnings).toEqual(jasmine.stringContaining("url: '/news/tags'"));
  });

  it('refuses a path that is taken or is no name', async () => {
    await expectAsync(
      add(await workspace({ [ROUTES]: routesOf("[{ path: 'blog/:id' }]") })),
    ).toBeRejectedWithError(/has a route at "blog" already.*--path/);
    for (const path of ['', 'media', "a'b", '../a'])
      await expectAsync(add(await workspace(), { path })).toBeRejectedWithError(/The blog can't be at/);
  });
});
