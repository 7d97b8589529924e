import { readFileSync } from 'node:fs';
import { listFiles } from '../disk/list-files.js';

const BARE_INSTALL = /\b(?:ng add|(?:npm|pnpm|yarn|bun) (?:install|add|i))(?: -[\w-]+)* postfold(?![\w./-])/;

describe('the advice on installing Postfold', () => {
  it('never has the bare name, which is not on the registry', () => {
    const files = ['docs', 'schematics', 'scripts', 'src', 'templates']
      .flatMap((folder) => listFiles(folder).map((path) => `${folder}/${path}`))
      .filter((path) => /\.(?:md|ts|html|json)$/.test(path));
    expect(['README.md', ...files].filter((path) => BARE_INSTALL.test(readFileSync(path, 'utf8')))).toEqual(
      [],
    );
  });
});
