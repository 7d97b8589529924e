import { makeAlerts } from '../blocks/alerts.js';
import { addFaqStructuredData } from '../blocks/faq.js';
import { renderCode } from './code.js';
import { drawDiagrams } from './diagrams.js';
import { replaceEmoji } from './emoji.js';
import { extractExcerpt } from './excerpt.js';
import { markExternalLinks } from './external-links.js';
import { setImageLoading, makeFigures } from './figures.js';
import { warnOfForeignTags } from './foreign-tags.js';
import { addHeadingIds, prefixUpdateIds } from './heading-ids.js';
import { markHighlights } from './highlights.js';
import { addAriaLabels } from './labels.js';
import type { Pass } from './pass.js';
import { runPluginPasses } from './plugin-passes.js';
import { estimateReadingTime } from './reading-time.js';
import { applySmartQuotes } from './smart-quotes.js';
import { wrapTables } from './tables.js';
import { extractTitle } from './title.js';
import { buildToc } from './toc.js';
import { joinUnspacedLines } from './unspaced-lines.js';
import { fillVariables } from './variables.js';
import { markWikiLinks } from './wiki-links.js';

/** The passes run in this order. */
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
  extractTitle,
  applySmartQuotes,
  markExternalLinks,
  makeFigures,
  wrapTables,
  addAriaLabels,
  setImageLoading,
  runPluginPasses,
  drawDiagrams,
  addFaqStructuredData,
  buildToc,
  extractExcerpt,
  estimateReadingTime,
  renderCode,
];
