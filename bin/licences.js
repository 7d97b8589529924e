import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The licence of each package that has a file among `inputs`, which are paths from `root`. */
export function licencesOf(inputs, root) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...folders].map((folder) => {
    const read = (file) => readFileSync(join(root, folder, file), 'utf8');
    const { name, version, license } = JSON.parse(read('package.json'));
    const files = readdirSync(join(root, folder)).filter((file) =>
      /^(?:licen[cs]e|notice|third.party)/i.test(file),
    );
    return [`${name} ${version} (${license})`, ...files.map(read)].join('\n\n');
  });
  return notices.sort().join('\n\n');
}
