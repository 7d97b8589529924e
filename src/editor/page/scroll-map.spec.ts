import { matchingHeight, matchingScroll } from './scroll-map';

describe('two panes that scroll together', () => {
  const text = { contentHeight: 1000, visibleHeight: 200 };
  const page = { contentHeight: 3000, visibleHeight: 500 };
  const anchors = [[100, 1000]];

  it('agree at an anchor', () => {
    expect(matchingHeight(100, anchors, text, page)).toBe(1000);
  });

  it('move in proportion between anchors', () => {
    expect(matchingHeight(550, anchors, text, page)).toBe(2000);
  });

  it('reach the top together', () => {
    expect(matchingScroll(0, anchors, text, page)).toBe(0);
  });

  it('reach the bottom together', () => {
    expect(matchingScroll(800, anchors, text, page)).toBe(2500);
  });
});
