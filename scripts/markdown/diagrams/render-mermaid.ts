import mermaid, { type FontTable, type InitializeConfig, type ParseResult, type RenderResult } from 'mermaid';
import { LIMITS } from '../../problems/limits.js';
import { lineCounter } from '../../problems/lines.js';
import { quote } from '../../problems/problem.js';
import { anyOf } from '../patterns.js';
import { runWithTimeout } from '../timeout.js';
import interMetrics from './inter-metrics.json';
import { type ColorScheme, themeVariablesFor } from './palette.js';

export interface DiagramInput {
  source: string;
  /** Starts each id in the drawing. */
  id: string;
  /** What a Gantt chart takes for today, in milliseconds. */
  now: number;
}

export interface RenderedDiagram {
  /** The SVG in the site's light colours, or in the colours that the diagram chose for itself. */
  svg: string;
  /** The same drawing in the site's dark colours. A diagram with colours of its own has none. */
  darkSvg?: string;
  /** For a diagram with colours of its own: the background that they were meant for. */
  background?: string;
  warnings: DiagramWarning[];
}

/** Something that Mermaid left out or changed. */
interface DiagramWarning {
  message: string;
  /** The line of the diagram, counted from 1. */
  line?: number;
}

/** The width of the default theme's text column, for the kinds that fill whatever width they are given. */
const COLUMN_WIDTH = 688;

const CONFIG: InitializeConfig = {
  securityLevel: 'strict',
  output: { cssVariables: false, dataAst: false },
  limits: { maxEdges: LIMITS.diagramEdges, maxOutputLength: LIMITS.drawingCharacters },
  // `tools/diagram-font.ts` makes this table.
  fontTables: [interMetrics as FontTable],
  fontFamily: 'Inter',
  flowchart: { minNodeWidth: 40 },
  state: { minNodeWidth: 40 },
  gantt: { useWidth: COLUMN_WIDTH },
};

/** After these, all that the author wrote is still drawn. Most are about settings for a browser or a plugin. */
const HARMLESS_WARNINGS = new Set([
  'ICON_UNAVAILABLE',
  'CONFIG_REMOVED_KEY',
  'CONFIG_SECURE_KEY',
  'ELK_NOT_INSTALLED',
  'LOOK_REMOVED',
  'MARKDOWN_NOT_READ',
]);
const NOT_A_COLOR = /font|size|width|radius|opacity/i;

function siteConfig(scheme: ColorScheme, diagramType: string): InitializeConfig {
  return {
    ...CONFIG,
    theme: scheme === 'dark' ? 'dark' : 'default',
    secure: ['theme'],
    themeVariables: {
      ...themeVariablesFor(scheme, diagramType),
      dropShadow: 'none',
      strokeWidth: 1.5,
      radar: { curveOpacity: 0.2 },
    },
  };
}

function choosesOwnColors({ theme = 'default', themeVariables }: ParseResult['config']): boolean {
  const variables = Object.keys((themeVariables ?? {}) as object);
  return !['default', 'auto'].includes(theme) || variables.some((name) => !NOT_A_COLOR.test(name));
}

function chooseBackground({ theme = 'default', themeVariables }: ParseResult['config']): string {
  const { darkMode, background } = (themeVariables ?? {}) as Record<string, unknown>;
  if (typeof background === 'string' && /^#?\w+$/.test(background)) return background;
  return theme.includes('dark') || darkMode === true ? '#1b1b1f' : '#fff';
}

async function render({ source, id, now }: DiagramInput, config: InitializeConfig): Promise<RenderResult> {
  const options = { id, now, config };
  await mermaid.prepare(source, options);
  return runWithTimeout(() => mermaid.renderSync(source, options), LIMITS.drawingMilliseconds);
}

/** A `#` that does not start an entity such as `#35;`, with the character before it and the rest of its word. */
const BARE_HASH = /.#(?!\w+;)\w*/;
const KEYWORD_LINE = /^\s*(?:note|participant|actor|loop|alt|else|opt|par|and|critical|option|break)\s/;
const MESSAGE_LINE = /^[^:%#]*-[^:]*:/;
/** The lines of a sequence diagram whose text is drawn: messages, notes, names and the titles of blocks. */
const LINE_WITH_TEXT = anyOf([KEYWORD_LINE, MESSAGE_LINE], 'i');

/** In a sequence diagram `#` starts a comment, so Mermaid silently drops the rest of "Written in C# and F#". */
function findCutText({ diagramType, svg }: RenderResult, source: string): DiagramWarning[] {
  if (diagramType !== 'sequence') return [];
  return source.split('\n').flatMap((text, index) => {
    const hash = LINE_WITH_TEXT.test(text) ? BARE_HASH.exec(text) : null;
    if (!hash || svg.includes(hash[0])) return [];
    const lost = text.slice(hash.index + 1).trim();
    return {
      message: `${quote(lost)} is taken for a comment. To draw a "#", write "#35;".`,
      line: index + 1,
    };
  });
}

function collectWarnings(result: RenderResult, source: string): DiagramWarning[] {
  const lineAt = lineCounter(source, 1);
  const mermaidWarnings = result.warnings
    .filter(({ code }) => !HARMLESS_WARNINGS.has(code))
    .map(({ message, range }) => ({ message, line: range && lineAt(range.start) }));
  return [...mermaidWarnings, ...findCutText(result, source)];
}

/** Runs in the sandbox. It throws Mermaid's own error for a diagram that Mermaid refuses. */
export async function renderMermaid(input: DiagramInput): Promise<RenderedDiagram> {
  const { config, diagramType } = await mermaid.parse(input.source);
  if (choosesOwnColors(config)) {
    // The theme `auto` needs a style sheet inside the SVG, which the Content-Security-Policy would block.
    const secure = (config.theme as string) === 'auto' ? ['theme'] : [];
    const result = await render(input, { ...CONFIG, secure });
    return {
      svg: result.svg,
      background: chooseBackground(config),
      warnings: collectWarnings(result, input.source),
    };
  }
  const light = await render(input, siteConfig('light', diagramType));
  const dark = await render(input, siteConfig('dark', diagramType));
  return { svg: light.svg, darkSvg: dark.svg, warnings: collectWarnings(light, input.source) };
}
