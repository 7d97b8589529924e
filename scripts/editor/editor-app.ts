import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { join } from 'node:path';
import { IS_CHECKOUT, POSTFOLD_ROOT } from '../disk/installation.js';
import { listFiles } from '../disk/list-files.js';
import { withLock } from '../disk/lock.js';
import { hashOf, hashFileOrEmpty } from '../disk/hash.js';
import { compileError } from '../prerender/compile-app.js';
import { runAngularCli } from '../prerender/ng-cli.js';
import { formatProblem, toProblems } from '../problems/problem.js';
import { sendError } from '../serve/http-server.js';
import { headersFor } from '../write/http-headers.js';

const FOLDER = join(POSTFOLD_ROOT, 'lib/editor');
const STAMP = 'stamp';

/** The package has the editor compiled. A checkout compiles it when its sources have changed. */
export async function compileEditorIfStale(): Promise<void> {
  if (!IS_CHECKOUT) return;
  const sources = ['src/editor', 'src/model', 'src/styles'].flatMap((folder) =>
    listFiles(join(POSTFOLD_ROOT, folder), (path) => /\.spec\.ts$|(?:^|\/)\./.test(path)).map(
      (path) => `${folder}/${path}`,
    ),
  );
  const stamp = hashOf(
    ...['package-lock.json', ...sources].flatMap((file) => [file, hashFileOrEmpty(POSTFOLD_ROOT, file)]),
  );
  await withLock(`${FOLDER}.lock`, async () => {
    if (existsSync(join(FOLDER, STAMP)) && readFileSync(join(FOLDER, STAMP), 'utf8') === stamp) return;
    const draft = `${FOLDER}.next`;
    const { ok, output } = await runAngularCli(
      join(POSTFOLD_ROOT, 'src/editor'),
      ['build', '--output-path', draft, '--progress=false'],
      false,
    );
    if (!ok) throw compileError(output);
    writeFileSync(join(draft, STAMP), stamp);
    rmSync(FOLDER, { recursive: true, force: true });
    renameSync(draft, FOLDER);
  });
}

/** The files of the compiled editor. Any other path is one of its routes. */
export class EditorApp {
  private files?: Promise<Set<string>>;

  async send(
    path: string,
    response: ServerResponse,
    { mayBeStored }: { mayBeStored: boolean },
  ): Promise<void> {
    const folder = join(FOLDER, 'browser');
    try {
      const files = await (this.files ??= compileEditorIfStale().then(() => new Set(listFiles(folder))));
      const file = files.has(path) ? path : 'index.html';
      const bytes = readFileSync(join(folder, file));
      const { contentType } = headersFor(file, false, bytes);
      if (mayBeStored && file !== 'index.html')
        response.setHeader('Cache-Control', 'private, max-age=31536000, immutable');
      response.writeHead(200, { 'Content-Type': contentType }).end(bytes);
    } catch (cause) {
      this.files = undefined;
      sendError(response, 500, toProblems(cause).map(formatProblem).join('\n'));
    }
  }
}
