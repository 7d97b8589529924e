import { withView } from './eject.js';

describe('withView', () => {
  const flat = (code) => code?.replace(/\s+/g, ' ');

  for (const [before, after] of [
    ['providePostfold()', 'providePostfold({ views: { card: load, }, })'],
    ['providePostfold({ components: {} })', 'providePostfold({ views: { card: load, }, components: {} })'],
    ['providePostfold({ views: { post: Own } })', 'providePostfold({ views: { card: load, post: Own } })'],
    ['providePostfold({ views: { card: Own } })', undefined],
    ['providePostfold({ views })', undefined],
    ['providePostfold({ ...options })', undefined],
    ['providePostfold(options)', undefined],
  ]) {
    it(`${after ? 'registers a view in' : 'does not touch'} ${before}`, () =>
      expect(flat(withView(before, 'card', 'load'))).toBe(after));
  }
});
