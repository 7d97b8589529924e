import fc from 'fast-check';
import { termSlug } from './term-slug.js';

describe('termSlug', () => {
  it('gives every term one safe part of a URL', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'binary', minLength: 1, maxLength: 200, size: 'max' }), (term) => {
        expect(termSlug(term)).toMatch(/^[^\s./\\?#%]+$/);
        expect(Buffer.byteLength(termSlug(term))).toBeLessThan(241);
        expect(termSlug(term.normalize('NFD'))).toBe(termSlug(term));
      }),
      { seed: 3 },
    );
  });
});
