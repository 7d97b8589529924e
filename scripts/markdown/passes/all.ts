import { makeAlerts } from '../blocks/alerts.js';
import { describeQuestions } from '../blocks/faq.js';
import { renderCode } from './code.js';
import { drawDiagrams } from './diagrams.js';
import { replaceEmoji } from './emoji.js';
import { markExternalLinks } from './external-links.js';
import { deferPictures, makeFigures } from './figures.js';
import { warnOfForeignTags } from './foreign-tags.js';
import { addHeadingIds, prefixUpdateIds } from './heading-ids.js';
import { markHighlights } from './highlights.js';
import { addLabels } from './labels.js';
import type { Pass } from './pass.js';
import { runPluginPasses } from './plugin-passes.js';
import { curlQuotes } from './smart-quotes.js';
import { summarize } from './summary.js';
import { wrapTables } from './tables.js';
import { takeTitle } from './title.js';
import { buildToc } from './toc.js';
import { joinUnspacedLines } from './unspaced-lines.js';
import { fillVariables } from './variables.js';
import { markWikiLinks } from './wiki-links.js';

/** In the order in which they run. */
export const PASSES: Pass[] = [
  fillVariables,
  makeAlerts,
  markHighlights,
  joinUnspacedLines,
  // Ids come before emoji, as on GitHub, where `## :rocket: Go` is `#rocket-go`.
  addHeadingIds,
  warnOfForeignTags,
  prefixUpdateIds,
  replaceEmoji,
  markWikiLinks,
  takeTitle,
  curlQuotes,
  markExternalLinks,
  makeFigures,
  wrapTables,
  addLabels,
  deferPictures,
  runPluginPasses,
  drawDiagrams,
  describeQuestions,
  buildToc,
  summarize,
  renderCode,
];
