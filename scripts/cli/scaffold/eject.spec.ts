import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { post, TestSite } from '../../../testing/site.js';
import { withView } from './eject.js';

describe('postfold eject', () => {
  const flat = (code) => code?.replace(/\s+/g, ' ');

  for (const [before, after] of [
    ['providePostfold()', 'providePostfold({ views: { card: load, }, })'],
    ['providePostfold({ components: {} })', 'providePostfold({ views: { card: load, }, components: {} })'],
    ['providePostfold({ views: { post: Own } })', 'providePostfold({ views: { card: load, post: Own } })'],
    ['providePostfold({ views: { card: Own } })', undefined],
    ['providePostfold({ views })', undefined],
    ['providePostfold({ ...options })', undefined],
    ['providePostfold(options)', undefined],
  ])
    it(`${after ? 'registers a view in' : 'does not touch'} ${before}`, () =>
      expect(flat(withView(before, 'card', 'load'))).toBe(after));

  it('never overwrites, and names the views', async () => {
    const site = new TestSite({ 'posts/a.md': post() });
    expect((await site.cli(['eject', 'crad'])).stderr).toContain('Did you mean "card"?');
    expect((await site.cli(['eject', 'card'])).stdout).toContain('npm install --save-dev @angular/');
    const path = 'src/app/views/card.component.ts';
    const { status, stderr } = await site.write({ [path]: 'Mine' }).cli(['eject', 'card']);
    expect(status).toBe(1);
    expect(stderr).toEqual(jasmine.stringContaining(`${path}:1: error`));
    expect(readFileSync(join(site.root, path), 'utf8')).toBe('Mine');
  });
});
