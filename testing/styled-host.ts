import { cpSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { POSTFOLD_ROOT } from '../scripts/disk/installation.js';
import { post } from './post.js';
import type { Workspace } from './workspace.js';

export const STYLE_PACKAGES = [
  'tailwindcss@4.3.5',
  'tailwindcss3@npm:tailwindcss@3.4.19',
  '@tailwindcss/typography@0.5',
  'bootstrap@5.3',
  'prismjs@1.30',
  '@angular/material@21.2',
  '@angular/cdk@21.2',
];

const PARTS = `import { Component } from '@angular/core';

@Component({
  selector: 'app-offer',
  host: { class: 'box' },
  template: \`<section class="own"><h2>Offer</h2><p>Some <a href="/">text</a> and <code>code</code></p>
    <div class="cards"><div class="card">One</div><div class="button">Two</div></div>
    <ul><li><strong>Item</strong></li></ul><table><tbody><tr><td>Cell</td></tr></tbody></table><button>Buy</button></section>
    <ng-content />\`,
  styles: ':host { display: block; padding: 8px; border: 1px dashed }',
})
export class Offer {}
`;

const CONFIG = `import { ApplicationConfig } from '@angular/core';
import { provideClientHydration } from '@angular/platform-browser';
import { provideRouter, withInMemoryScrolling } from '@angular/router';
import { providePostfold } from 'postfold/angular';
import { routes } from './app.routes';
import { Offer } from './offer';

export const appConfig: ApplicationConfig = {
  providers: [
    provideRouter(routes, withInMemoryScrolling({ anchorScrolling: 'enabled' })),
    provideClientHydration(),
    providePostfold({ components: { 'app-offer': Offer }, slots: { afterPost: Offer }, views: { footer: Offer } }),
  ],
};
`;

const SHELL = `import { Component } from '@angular/core';
import { RouterOutlet } from '@angular/router';
import { Offer } from './offer';

@Component({
  selector: 'app-root',
  imports: [Offer, RouterOutlet],
  template: '<div id="top">Shop</div><router-outlet /><app-offer id="outside" />',
})
export class App {}
`;

const MIXED = `Some *text* with \`code\` and [a link](#far-down).

- One
  - Inner

1. First

\`\`\`ts
function fold(paper: Paper): number { return 2 * paper.layers; } // Twice
\`\`\`

<ol type="a"><li>Lettered</li></ol>

<p class="text-end">With a class of the app's.</p>

:::picture
![Day](pictures/noon.jpg)
![Night](pictures/night.jpg)
:::

\`\`\`mermaid
pie
  "A": 1
  "B": 2
  "C": 3
  "D": 4
  "E": 5
\`\`\`

## Near

> Quoted

<app-offer>

## Projected

> Quoted
>
> <app-offer>
>
> ## Projected twice
>
> </app-offer>

</app-offer>

## Far down

${'A paragraph that fills the page.\n\n'.repeat(40)}`;

/** Gives an app with a blog the sample posts, and a component that is in a post, a slot, a view and its own shell. */
export function writeStyledHost(app: Workspace): void {
  cpSync(join(POSTFOLD_ROOT, 'posts'), join(app.root, 'posts'), { recursive: true });
  const blocks = readFileSync(join(POSTFOLD_ROOT, 'pages/blocks.md'), 'utf8');
  app.write({
    'posts/blocks.md': blocks.replace('nav: [footer]', 'date: 2020-01-01'),
    'posts/mixed.md': post(MIXED, 'title: Mixed\ndescription: A lead.\ndate: 2020-01-02\ntags: [One]'),
    'src/app/offer.ts': PARTS,
    'src/app/app.config.ts': CONFIG,
    'src/app/app.ts': SHELL,
  });
  app.edit('postfold.config.ts', (code) =>
    code.replace('collections:', "contact: { endpoint: '/_contact' }, $&"),
  );
}

async function compileTailwind3(app: Workspace): Promise<string> {
  app.write({
    'tailwind3.cjs':
      "module.exports = { content: [{ raw: 'prose contents' }], plugins: [require('@tailwindcss/typography')] };",
  });
  await app.sh('node node_modules/tailwindcss3/lib/cli.js --config tailwind3.cjs --output tailwind3.css');
  return app.source('tailwind3.css');
}

async function compileTailwind4(app: Workspace): Promise<string> {
  const { compile } = createRequire(join(app.root, 'package.json'))('tailwindcss');
  const compiler = await compile(app.source('node_modules/tailwindcss/index.css'));
  return compiler.build(['contents']);
}

const ELEMENT_RULES = `
  * { margin: 0; padding: 0 }
  header { position: fixed; top: 0; height: 60px; background: navy; color: white }
  nav, footer, section { display: flex; padding: 2rem; border: 1px solid }
  body h1, body h2, h3 { color: teal; font: italic 12px cursive; text-align: center; text-transform: uppercase }
  p { max-width: 20em; text-indent: 2em }
  a { color: red; font-weight: bold }
  ul, ol { list-style: none }
  li { display: inline }
  button, input { width: 100%; margin: 1rem; padding: 1rem; box-shadow: 0 0 4px; background: gold }
  img { display: block; border: 4px solid }
  pre, code { background: black; color: lime; white-space: pre-wrap }
  td, th { border: 2px solid }
  .card, .badge, .button, .tag, .box { padding: 3rem; box-shadow: 0 0 4px; background: pink }`;

/** The global stylesheets of host apps, by name. */
export async function readHostStyles(app: Workspace): Promise<Record<string, string>> {
  const read = (path: string): string => app.source(`node_modules/${path}`);
  return {
    'Tailwind 3': await compileTailwind3(app),
    'Tailwind 4': await compileTailwind4(app),
    Bootstrap: read('bootstrap/dist/css/bootstrap.min.css'),
    // The rule for `body` is the one that Material's `ng add` writes.
    'Material 3': `${read('@angular/material/prebuilt-themes/azure-blue.css')}
      body { background: var(--mat-sys-surface); color: var(--mat-sys-on-surface); font: var(--mat-sys-body-medium) }`,
    Prism: read('prismjs/themes/prism-okaidia.css'),
    'highlight.js': readFileSync(
      join(POSTFOLD_ROOT, 'node_modules/highlight.js/styles/github-dark.css'),
      'utf8',
    ),
    'element rules': ELEMENT_RULES,
  };
}
