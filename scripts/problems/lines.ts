const LINE_FEED = 10;

/** Returns a function that turns an offset in the text into a line number. The first line is `firstLine`. */
export function lineCounter(text: string, firstLine = 1): (offset: number) => number {
  let position = 0;
  let line = firstLine;
  // Callers mostly move forward, so counting goes on from the last offset.
  return (offset) => {
    while (position < offset) {
      if (text.charCodeAt(position) === LINE_FEED) line++;
      position++;
    }
    while (position > Math.max(offset, 0)) {
      position--;
      if (text.charCodeAt(position) === LINE_FEED) line--;
    }
    return line;
  };
}
