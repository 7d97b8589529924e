import { defaultCommitMessage, selectFiles } from './commit-selection';

const changed = (file, fields = {}) => ({ file, change: 'new', isSuggested: true, needs: [], ...fields });
const select = (files, choices = {}) => selectFiles(files, choices).map(({ file }) => file);

describe('the files to publish', () => {
  it('start out as the suggested ones', () => {
    expect(select([changed('a.md'), changed('b.md', { isSuggested: false })])).toEqual(['a.md']);
  });

  it("follow the author's choices", () => {
    const files = [changed('a.md'), changed('b.md', { isSuggested: false })];
    expect(select(files, { 'a.md': false, 'b.md': true })).toEqual(['b.md']);
  });

  it('leave out a post whose needed file is left out, and then its picture', () => {
    const files = [
      changed('a.png', { usedBy: ['a.md'] }),
      changed('a.md', { needs: ['dir.json'] }),
      changed('dir.json'),
    ];
    expect(select(files, { 'dir.json': false })).toEqual([]);
  });

  it('keep a picture that an unchanged post uses too', () => {
    const files = [changed('a.png', { usedBy: ['a.md', 'old.md'] }), changed('a.md')];
    expect(select(files, { 'a.md': false })).toEqual(['a.png']);
  });

  it('keep a picture that the author has ticked', () => {
    const files = [changed('a.png', { usedBy: ['a.md'] }), changed('a.md')];
    expect(select(files, { 'a.md': false, 'a.png': true })).toEqual(['a.png']);
  });
});

describe('the default commit message', () => {
  it('names the first post and counts only the other posts', () => {
    const files = [changed('a.png'), changed('a.md', { change: 'changed' }), changed('b.markdown')];
    expect(defaultCommitMessage(files)).toBe('Update a.md and 1 more');
  });

  it('names another file if no post has changed', () => {
    expect(defaultCommitMessage([changed('a.png', { change: 'deleted' })])).toBe('Remove a.png');
  });

  it('is empty without files', () => {
    expect(defaultCommitMessage([])).toBe('');
  });
});
