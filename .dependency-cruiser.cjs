// The rules for imports, which `npm run lint` checks. They hold for dynamic imports and imports of types too.

/** The folders of scripts/. Each may import only from those after it in this list. */
const LAYERS = [
  'builders',
  'cli',
  'import',
  'dev',
  'editor',
  'deploy',
  'serve',
  'pipeline',
  'write',
  'prerender',
  'outputs',
  'search-worker',
  'site',
  'markdown',
  'images',
  'sources',
  'front-matter',
  'contact',
  'config',
  'engine',
  'disk',
  'problems',
];

function forbid(name, from, to, comment) {
  return { name, comment, severity: 'error', from: { path: from }, to };
}

const layerRules = LAYERS.slice(1).map((folder, index) =>
  forbid(
    `layer-${folder}`,
    `^scripts/${folder}/`,
    { path: `^scripts/(${LAYERS.slice(0, index + 1).join('|')})/` },
    'Imports run down the layers only.',
  ),
);

module.exports = {
  forbidden: [
    forbid('no-cycle', '', { circular: true }, 'Move what both files need into a third.'),
    ...layerRules,
    forbid(
      'node-side',
      '^scripts/',
      { path: '^src/(?!model/)' },
      'The Node side shares only src/model with the browser.',
    ),
    forbid(
      'app',
      '^src/app/',
      { path: '^scripts/|^src/editor/|^src/model/editor' },
      'The app has no build and no editor.',
    ),
    forbid(
      'editor',
      '^src/editor/',
      { path: '^scripts/|^src/app/' },
      'The editor shares only src/model with the rest.',
    ),
    forbid('browser', '^src/(app|editor)/', { dependencyTypes: ['core'] }, 'This code runs in a browser.'),
    forbid('model', '^src/model/', { pathNot: '^src/model/' }, 'The model imports nothing else.'),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '\\.spec\\.ts$|^src/testing/' },
    tsPreCompilationDeps: true,
  },
};
