import { parseHtml } from '../html/parse.js';
import { eachElement, hasClass, type HtmlElement, isElement, removeElement } from '../html/tree.js';
import { backdropColor, colorForBothSchemes, type ColorScheme } from './palette.js';
import type { RenderedDiagram } from './render-mermaid.js';

const MIN_LABEL_PIXELS = 11;
/** Text that would have to be enlarged more than this was not meant to be read. */
const MAX_SCALE = 3;
const DEFAULT_FONT_SIZE = 16;
const PAINTS = ['fill', 'stroke', 'stop-color', 'color'];
const UNWANTED_ATTRIBUTE = /^(?:data-|on|style$)/;
const TRANSLUCENT_COLOR = /^(?:rgba\(|hsla\(|transparent|none)/i;

/** Mermaid promises to write no others. We check, as its output reaches the page after the sanitizer has run. */
const SAFE_TAGS = new Set([
  ...'g path rect circle ellipse polygon polyline line text tspan a title desc image'.split(' '),
  ...'animate animateMotion defs linearGradient stop'.split(' '),
]);

function parseSvg(source: string): HtmlElement {
  const [svg] = parseHtml(source).children;
  if (!isElement(svg, 'svg')) throw new Error('Mermaid gave no drawing');
  return svg;
}

/** Mermaid lays both drawings out alike, so their elements pair up in order. */
function addDarkColors(
  light: HtmlElement,
  dark: HtmlElement,
  inherited: Record<string, Record<ColorScheme, string>> = {},
): void {
  const paints = { ...inherited };
  for (const name of PAINTS) {
    if (!(name in light.attributes) && !(name in dark.attributes)) continue;
    // Only one of the two may have the attribute, and then the other inherits its colour.
    const lightColor = light.attributes[name] ?? inherited[name]?.light ?? 'none';
    const darkColor = dark.attributes[name] ?? inherited[name]?.dark ?? 'none';
    paints[name] = { light: lightColor, dark: darkColor };
    light.attributes[name] =
      lightColor === darkColor ? lightColor : colorForBothSchemes(asColor(lightColor), asColor(darkColor));
  }
  for (const [index, child] of light.children.entries()) {
    const darkChild = dark.children[index];
    if (isElement(child) && isElement(darkChild, child.tag)) addDarkColors(child, darkChild, paints);
  }
}

/** `light-dark()` takes only colours, and `none` is not one. */
function asColor(paint: string): string {
  return paint === 'none' ? 'transparent' : paint;
}

function cleanAttributes(node: HtmlElement): void {
  const kept = Object.entries(node.attributes).filter(([name]) => !UNWANTED_ATTRIBUTE.test(name));
  node.attributes = Object.fromEntries(kept);
  // The page's own font takes the place of the one that the labels were measured in.
  if (node.attributes['font-family'] === 'Inter') delete node.attributes['font-family'];
  if (node.attributes.filter === 'none') delete node.attributes.filter;
}

function cleanUp(svg: HtmlElement): void {
  cleanAttributes(svg);
  eachElement(svg, (node, parent) => {
    // A Gantt chart's line for today would stay on the day of the build.
    const isTodayLine = node.tag === 'line' && hasClass(node, 'today');
    if (isTodayLine || !SAFE_TAGS.has(node.tag)) removeElement(node, parent);
    cleanAttributes(node);
  });
}

/** A Sankey diagram draws its flows over its labels and blends the two, which works only on a light page. */
function raiseLabels(svg: HtmlElement): void {
  const labels = svg.children.find((child) => isElement(child) && hasClass(child, 'node-labels'));
  if (labels) svg.children = [...svg.children.filter((child) => child !== labels), labels];
}

/** In a sequence diagram, text in the site's colour lies on the author's `rect` or `box`, which may be light or dark. */
function softenBackdrops(svg: HtmlElement): void {
  eachElement(svg, (node) => {
    if (node.tag !== 'rect' || !hasClass(node, 'rect')) return;
    const { fill = 'none' } = node.attributes;
    if (!TRANSLUCENT_COLOR.test(fill)) node.attributes.fill = backdropColor(fill);
  });
}

function smallestFontSize(node: HtmlElement, inheritedSize: number): number {
  if (node.tag === 'title' || node.tag === 'desc') return Infinity;
  const size = parseFloat(node.attributes['font-size'] ?? '') || inheritedSize;
  let smallest = Infinity;
  for (const child of node.children) {
    if (isElement(child)) smallest = Math.min(smallest, smallestFontSize(child, size));
    else if (child.value.trim() !== '') smallest = Math.min(smallest, size);
  }
  return smallest;
}

/** The drawing shrinks to fit its column until its smallest label is 11 pixels high. After that, it scrolls. */
function setSize(svg: HtmlElement): void {
  const width = Number(svg.attributes.viewBox?.split(' ')[2]);
  const fontSize = Math.max(smallestFontSize(svg, DEFAULT_FONT_SIZE), MIN_LABEL_PIXELS / MAX_SCALE);
  const minWidth = Math.ceil((width * MIN_LABEL_PIXELS) / fontSize);
  svg.attributes.width = String(Math.max(Math.ceil(width), minWidth));
  svg.attributes.style = `min-width:${minWidth}px`;
}

/** Makes one `<svg>` for the page, which has the right colours in the light and the dark scheme. */
export function createDiagramSvg({ svg: source, darkSvg, background }: RenderedDiagram): HtmlElement {
  const svg = parseSvg(source);
  if (darkSvg) {
    addDarkColors(svg, parseSvg(darkSvg));
    softenBackdrops(svg);
  }
  cleanUp(svg);
  raiseLabels(svg);
  setSize(svg);
  if (background) svg.attributes.style = `${svg.attributes.style ?? ''};background:${background}`;
  return svg;
}
