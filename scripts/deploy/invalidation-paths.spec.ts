import { invalidationPaths } from './invalidation-paths.js';

describe('the paths to invalidate', () => {
  it('have every URL of a page, below the base path', () => {
    expect(invalidationPaths(['index.html'], '/base')).toEqual(['/base', '/base/', '/base/index.html']);
  });

  it("end in a wildcard at the first character that can't be named", () => {
    expect(invalidationPaths(['blog/café ~/index.html', 'index.html'], '/base')).toEqual([
      '/base',
      '/base/',
      '/base/blog/caf*',
      '/base/index.html',
    ]);
  });
});
