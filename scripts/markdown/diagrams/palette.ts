export type ColorScheme = 'light' | 'dark';

/** Mermaid needs real colours to work with, one for each scheme. `css` takes their place in the page. */
interface Color extends Record<ColorScheme, string> {
  css: string;
}

/** The values are the defaults in `src/styles/tokens.css`. The fallback is for feed readers, which lack that file. */
function siteColor(variable: string, light: string, dark: string): Color {
  return { light, dark, css: `var(${variable},${light})` };
}

function fixedColor(light: string, dark: string): Color {
  return { light, dark, css: `light-dark(${light},${dark})` };
}

const PAGE = siteColor('--pf-page', '#fdfcf9', '#161514');
const SURFACE = siteColor('--pf-surface', '#f5f2eb', '#201f1d');
const LINE = siteColor('--pf-line', '#e4dfd4', '#35322e');
const HEADING = siteColor('--pf-heading', '#1a1816', '#f6f2ea');
const TEXT = siteColor('--pf-text', '#322f2b', '#d9d4ca');
const MUTED = siteColor('--pf-muted', '#686259', '#a69f93');
const ACCENT = siteColor('--pf-accent', '#b23c14', '#f5a07a');
const WASH = siteColor('--pf-wash', '#fbebe1', '#38261e');
const BLUE = siteColor('--pf-code-name', '#1f5aa8', '#8fbff7');

/** Mermaid tells up to twelve slices, branches or sections apart by colour. */
const SERIES = [
  ACCENT,
  BLUE,
  siteColor('--pf-code-string', '#276b3b', '#9ed49a'),
  siteColor('--pf-code-type', '#6b42b0', '#c7acf7'),
  fixedColor('#9a7400', '#e8cf62'),
  fixedColor('#08787f', '#67d3d9'),
  siteColor('--pf-code-keyword', '#a62f5b', '#f593b5'),
  fixedColor('#5c7a0a', '#bfd962'),
  fixedColor('#4a5a70', '#a9b8cc'),
  fixedColor('#962b9e', '#e59af0'),
  fixedColor('#7a5230', '#cfab88'),
  fixedColor('#3640c4', '#9ba2ff'),
];

function mixHex(color: string, background: string, percent: number): string {
  const channels = [1, 3, 5].map((start) => {
    const front = parseInt(color.slice(start, start + 2), 16);
    const back = parseInt(background.slice(start, start + 2), 16);
    return Math.round(back + ((front - back) * percent) / 100);
  });
  return `#${Buffer.from(channels).toString('hex')}`;
}

/** Mixes `percent` of a colour into the page's background. */
function tint(color: Color, percent: number): Color {
  return {
    light: mixHex(color.light, PAGE.light, percent),
    dark: mixHex(color.dark, PAGE.dark, percent),
    css: `color-mix(in srgb,${color.css} ${percent}%,${PAGE.css})`,
  };
}

const PALE_SERIES = SERIES.map((color) => tint(color, 9));
const MEDIUM_SERIES = SERIES.map((color) => tint(color, 32));

function numbered(name: string, first: number, colors: Color[]): Record<string, Color> {
  return Object.fromEntries(colors.map((color, index) => [`${name}${first + index}`, color]));
}

/** The keys are Mermaid's theme variables. Mermaid derives most others from these. */
const THEME: Record<string, Color | Color[]> = {
  background: PAGE,
  edgeLabelBackground: PAGE,
  mainBkg: SURFACE,
  clusterBkg: SURFACE,
  primaryColor: WASH,
  secondaryColor: WASH,
  tertiaryColor: SURFACE,
  primaryTextColor: HEADING,
  nodeTextColor: HEADING,
  titleColor: HEADING,
  textColor: TEXT,
  secondaryTextColor: TEXT,
  tertiaryTextColor: TEXT,
  lineColor: MUTED,
  primaryBorderColor: MUTED,
  nodeBorder: MUTED,
  clusterBorder: MUTED,
  noteBkgColor: WASH,
  noteBorderColor: ACCENT,
  noteTextColor: HEADING,
  borderColorArray: SERIES,
  bkgColorArray: PALE_SERIES,
  plotColorArray: [tint(ACCENT, 70), ...SERIES.slice(1)],
  ...numbered('pie', 1, MEDIUM_SERIES),
  ...numbered('pieStroke', 1, SERIES),
  ...numbered('fillType', 0, PALE_SERIES.slice(0, 8)),
  rowOdd: PAGE,
  rowEven: SURFACE,
  quadrant1Fill: WASH,
  quadrant2Fill: SURFACE,
  quadrant3Fill: PAGE,
  quadrant4Fill: SURFACE,
  gridColor: LINE,
  taskBkgColor: SURFACE,
  taskTextColor: HEADING,
  taskTextDarkColor: HEADING,
  activeTaskBkgColor: tint(BLUE, 32),
  activeTaskBorderColor: BLUE,
  doneTaskBkgColor: LINE,
  doneTaskBorderColor: MUTED,
  critBkgColor: tint(ACCENT, 32),
  critBorderColor: ACCENT,
  critTextColor: HEADING,
  excludeBkgColor: SURFACE,
};

const CSS_BY_VALUES = new Map(
  Object.values(THEME)
    .flat()
    .map(({ light, dark, css }) => [light + dark, css]),
);

export function themeVariablesFor(
  scheme: ColorScheme,
  diagramType: string,
): Record<string, string | string[]> {
  const variables: Record<string, string | string[]> = {};
  // A radar chart draws its lines with `cScale`. Other kinds would put text on those strong colours.
  const theme = diagramType === 'radar' ? { ...THEME, cScale: SERIES } : THEME;
  for (const [name, color] of Object.entries(theme)) {
    variables[name] = Array.isArray(color) ? color.map((entry) => entry[scheme]) : color[scheme];
  }
  return variables;
}

/** Returns one CSS colour for both schemes. A colour of the site becomes its variable, which the owner may set. */
export function colorForBothSchemes(light: string, dark: string): string {
  return CSS_BY_VALUES.get(light + dark) ?? fixedColor(light, dark).css;
}

/** Fades an author's colour towards the page's, so that the site's text can be read on it in both schemes. */
export function backdropColor(color: string): string {
  const mix = (percent: number): string => `color-mix(in srgb,${color} ${percent}%,${PAGE.css})`;
  return fixedColor(mix(40), mix(18)).css;
}
