import { readFile } from 'node:fs/promises';

const FIELD = /_defineProperty\(\s*this,\s*(?:\/\*[^]*?\*\/\s*)?"(\w+)",/g;

/** An esbuild plugin that takes from two packages what costs time and changes no result. */
export const leanPackages = {
  name: 'lean-packages',
  setup(build) {
    // Its own engines are never used: one runs code, and the other takes 20 ms to load.
    build.onLoad({ filter: /gray-matter[\\/]lib[\\/]engines\.js$/ }, () => ({
      contents: 'module.exports = {};',
    }));
    // It is published with a helper for class fields, which takes a seventh of its time.
    build.onLoad({ filter: /[\\/]markdown-it\.mjs$/ }, async ({ path }) => ({
      contents: (await readFile(path, 'utf8')).replace(FIELD, 'this.$1 = ('),
    }));
  },
};
