import { LineFinder } from './line-finder.js';

const finderOf = (...lines) => new LineFinder(lines.join('\n'), 1);

describe('the line of a URL', () => {
  it('is in a fence if the prose has no link to it', () => {
    const finder = finderOf('About b.md', '```mermaid', 'graph TD', 'click A "b.md"', '```');
    expect(finder.ofUrl('b.md')).toBe(4);
  });

  it('is found in a fence where the URL is not encoded', () => {
    expect(finderOf('```mermaid', 'click A "b c.md"', '```').ofUrl('b%20c.md')).toBe(2);
  });

  it('moves on to the next link in a fence with each search', () => {
    const finder = finderOf('```mermaid', 'click A "b.md"', 'click B "b.md"', '```');
    expect(finder.ofUrl('b.md')).toBe(2);
    expect(finder.ofUrl('b.md')).toBe(3);
  });

  it('is that of a link in the prose, even after a listing that has the URL', () => {
    expect(finderOf('```js', 'open("b.md")', '```', '[B](b.md)').ofUrl('b.md')).toBe(4);
  });

  it("is that of a player's block, even after a listing that has the URL", () => {
    expect(finderOf('```js', 'play("a.mp3")', '```', ':::audio a.mp3').ofUrl('a.mp3')).toBe(4);
  });
});
