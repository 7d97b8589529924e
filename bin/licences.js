import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(?:licen[cs]e|notice|third.party)/i;

function readNotice(folder) {
  const read = (file) => readFileSync(join(folder, file), 'utf8');
  const { name, version, license } = JSON.parse(read('package.json'));
  const files = readdirSync(folder).filter((file) => LICENCE_FILE.test(file));
  return [`${name} ${version} (${license})`, ...files.map(read)].join('\n\n');
}

/** Returns the licence of each package that has a file among `inputs`, which are paths relative to `root`. */
export function collectLicences(inputs, root) {
  const folders = new Set(inputs.flatMap((path) => PACKAGE_FOLDER.exec(path) ?? []));
  const notices = [...folders].map((folder) => readNotice(join(root, folder)));
  return notices.sort().join('\n\n');
}
