import { join } from 'node:path';
import { TestSite } from '../../testing/site.js';
import { listPackageFiles } from './lockfiles.js';

describe('the files that stand for the versions of packages', () => {
  it("include Bun's lockfile, and that of a folder above the site", () => {
    const { root } = new TestSite({ 'pnpm-lock.yaml': '', 'apps/a/package.json': '{}' });
    const files = listPackageFiles(join(root, 'apps/a'));
    expect(files).toEqual(jasmine.arrayContaining(['bun.lock', '../../pnpm-lock.yaml']));
  });
});
