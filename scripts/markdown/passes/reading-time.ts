import { visibleText } from '../html/plain-text.js';
import type { HtmlElement } from '../html/tree.js';
import type { RenderContext } from '../render-context.js';
import type { PassState } from './pass.js';

const WORDS_PER_MINUTE = 230;

/** Chinese and Japanese have no spaces, so they are counted by the character. */
const CHARACTERS_PER_MINUTE = 400;
export const UNSPACED_CHARACTER =
  /[\u3040-\u312f\u3400-\u9fff\ua000-\ua48f\uf900-\ufaff\uff66-\uff9f]|[\ud840-\ud888]./g;

/** Thai, Lao, Tibetan, Burmese, Khmer and their neighbours have no spaces either. A word has about four letters. */
const LETTERS_PER_MINUTE = 900;
// eslint-disable-next-line no-misleading-character-class -- their combining marks count as letters too
const UNSPACED_LETTERS = /[\u0e00-\u109f\u1780-\u17ff\u1950-\u1aaf\u1b00-\u1b7f\ua980-\ua9ff\uaa60-\uaadf]+/g;

const SPACE = 0x20;
const ETHIOPIC_WORD_SPACE = 0x1361;

function countWords(text: string): number {
  let wordCount = 0;
  let isInWord = false;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const isWordCharacter = code > SPACE && code !== ETHIOPIC_WORD_SPACE;
    if (isWordCharacter && !isInWord) wordCount++;
    isInWord = isWordCharacter;
  }
  return wordCount;
}

export function estimateReadingTime(tree: HtmlElement, _: RenderContext, state: PassState): void {
  const betweenCharacters = visibleText(tree).split(UNSPACED_CHARACTER);
  const characterCount = betweenCharacters.length - 1;
  const withoutCharacters = betweenCharacters.join('');
  const spacedText = withoutCharacters.replace(UNSPACED_LETTERS, '');
  const letterCount = withoutCharacters.length - spacedText.length;
  const minutes =
    countWords(spacedText) / WORDS_PER_MINUTE +
    characterCount / CHARACTERS_PER_MINUTE +
    letterCount / LETTERS_PER_MINUTE;
  state.readingMinutes = Math.max(1, Math.round(minutes));
}
