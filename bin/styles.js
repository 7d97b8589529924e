// Compiles the stylesheets that are used inside a host app, where they must neither lose to the app's global rules nor
// reach into the owner's components. `@scope` would do the second, but is newer than the browsers that we support.
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parse as parseSelector } from 'css-what';
import { build, transform } from 'esbuild';
import postcss from 'postcss';

/** An element that matches, or anything inside one. */
const within = (selector) => `:is(${selector}, ${selector} *)`;

// src/app/custom-components/ sets these attributes.
const COMPONENT = '[data-pf-component]';
/** An ejected view has one of these classes, and keeps the theme. */
const VIEW = '[data-pf-view]:not(.pf, .blog-bar, .notice)';
/** What the post put inside a component. A row of tabs is made after the marks are set. */
const PROJECTED = `[data-pf-prose], [data-pf-prose='all'] *, ${within("[data-pf-prose] > [role='tablist']")}`;

/** An owner's component may show parts of the blog, such as a card or a post's body. */
const OWNED_BY_COMPONENT = `${within(COMPONENT)}:not(${PROJECTED}, ${within(`:is(.pf, .pf-body)${within(COMPONENT)}`)})`;
const OWNED_BY_VIEW = `${within(VIEW)}:not(${within(`${VIEW} :is(.pf, .pf-body, .site-foot)`)})`;

const THEME_SCOPE = `:where(:not(${OWNED_BY_COMPONENT}, ${OWNED_BY_VIEW}))`;
/** A card that a component shows inside a post is the blog's, but is not prose. */
const PROSE_SCOPE = '&:where(:not(.pf-body .pf *), .pf-body .pf-body *)';

/** The blog's elements whose classes are also those of Tailwind, Bootstrap, Bulma, daisyUI, highlight.js or many an app. */
const SHARED_CLASSES = `:where(${[
  ':is(.pf-card, .blog) :is(.card, .card-text, .tag)',
  ':is(.page-head, .notice) > .lead',
  '.facts > .badge',
  ':is(.buttons, .contact, .event, .paging, .notice, .viewer-bar) > .button',
  '.chip:not(.pf-body *)',
  'dialog.search',
  'pf-toc',
  '.box',
  '.tabs > .tab',
  '.stats .figure',
  'figure.picture',
  'figure.picture > div',
  "[class^='hljs-']",
].join()})`;

// These match any element, and only add to a selector's specificity.
const ONE_CLASS = ':is(*, .pf)';
const ONE_CLASS_AND_TAG = ':is(*, a.pf)';

/** The middle number of a selector's specificity. */
function countClasses(tokens) {
  const counts = tokens.map(({ type, name, data }) => {
    if (type === 'attribute') return 1;
    if (type !== 'pseudo' || name === 'where') return 0;
    return Array.isArray(data) ? Math.max(...data.map(countClasses)) : 1;
  });
  return counts.reduce((sum, count) => sum + count, 0);
}

const weigh = (selector) => countClasses(parseSelector(selector)[0]);

/** Changes the part of a selector that comes before its pseudo-element. */
function changeSubject(selector, change) {
  const [subject, ...pseudoElements] = selector.split('::');
  const isImplied = subject === '' || subject.endsWith(' ');
  return [change(isImplied ? `${subject}*` : subject), ...pseudoElements].join('::');
}

function listRules(sheet) {
  const rules = [];
  sheet.walkRules((rule) => {
    if (rule.parent.name !== 'keyframes') rules.push(rule);
  });
  return rules;
}

/** Nests the rules in a scope, which `&` then adds to each selector: `h2` becomes `SCOPE { h2& }`. */
function addScope(sheet, selector) {
  for (const rule of listRules(sheet)) {
    const isProse = rule.selectors.every((one) => one.startsWith('.pf-body'));
    rule.selectors = rule.selectors.map((one) => changeSubject(one, (subject) => `${subject}&`));
    if (!isProse) continue;
    if (rule.prev()?.selector !== PROSE_SCOPE) rule.before(postcss.rule({ selector: PROSE_SCOPE }));
    rule.prev().append(rule);
  }
  const scope = postcss.rule({ selector }).append(sheet.nodes.filter(({ name }) => name !== 'keyframes'));
  return sheet.append(scope);
}

/** Makes each rule outweigh any rule that names only elements. An app's rule with a class comes later, and still wins. */
function outweighElementRules(sheet) {
  for (const rule of listRules(sheet)) {
    rule.selectors = rule.selectors.map((selector) =>
      weigh(selector) === 0 ? changeSubject(selector, (subject) => subject + ONE_CLASS) : selector,
    );
  }
  return sheet;
}

/** Keeps the rules that an app's rule with one class would outweigh, and takes their specificity away. */
function keepLightRules(sheet) {
  for (const rule of listRules(sheet)) {
    const light = rule.selectors.filter((selector) => weigh(selector) < 2 && selector !== ':root');
    if (light.length === 0) rule.remove();
    else rule.selectors = light.map((selector) => changeSubject(selector, (subject) => `:where(${subject})`));
  }
  sheet.walkAtRules('keyframes', (keyframes) => keyframes.remove());
  return sheet;
}

function listClasses(sheets) {
  const selectors = sheets.flatMap(listRules).map(({ selector }) => selector);
  return [...new Set(selectors.join().match(/\.[a-z][\w-]*/gi))];
}

function compileGuestSheet(sheet, blockSheets) {
  const themeClasses = `:is(${listClasses([sheet, ...blockSheets]).join()})`;
  const theme = addScope(outweighElementRules(sheet.clone()), THEME_SCOPE);
  // Elements with a shared class get the light rules a second time, now heavier than one class.
  const forSharedClasses = addScope(
    keepLightRules(sheet.clone()),
    SHARED_CLASSES + ONE_CLASS_AND_TAG + THEME_SCOPE,
  );
  return `${theme}\n${forSharedClasses}`.replaceAll(':--theme-class', themeClasses);
}

/** Reads stylesheets with their imports, and with no nested rules. Returns them by their names. */
async function readFlat(root, pattern) {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [pattern],
    outdir: 'lib',
    bundle: true,
    supported: { nesting: false },
    write: false,
  });
  return new Map(outputFiles.map(({ path, text }) => [basename(path, '.css'), postcss.parse(text)]));
}

async function minify(css) {
  const { code } = await transform(css, { loader: 'css', minify: true });
  return code.trim();
}

/** Writes `lib/guest.css` and `lib/block-styles.json`. */
export async function bundleStyles(root) {
  const guest = (await readFlat(root, 'src/styles/guest.css')).get('guest');
  const blocks = await readFlat(root, 'src/styles/blocks/*.css');
  writeFileSync(join(root, 'lib/guest.css'), await minify(compileGuestSheet(guest, [...blocks.values()])));
  const blockStyles = {};
  for (const [name, sheet] of blocks)
    blockStyles[name] = await minify(addScope(sheet, THEME_SCOPE).toString());
  writeFileSync(join(root, 'lib/block-styles.json'), JSON.stringify(blockStyles));
}
