import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { join } from 'node:path';
import { IS_CHECKOUT, POSTFOLD_ROOT } from '../disk/installation.js';
import { listFiles } from '../disk/list-files.js';
import { withLock } from '../disk/lock.js';
import { hashOf, hashFileOrEmpty } from '../disk/hash.js';
import { parseCompileErrors } from '../prerender/compile-app.js';
import { runAngularCli } from '../prerender/ng-cli.js';
import { formatProblem, toProblems } from '../problems/problem.js';
import { sendError } from '../serve/http-server.js';
import { headersFor } from '../write/http-headers.js';

const OUTPUT_FOLDER = join(POSTFOLD_ROOT, 'lib/editor');
/** Holds a hash of the sources that the output was compiled from. */
const STAMP_FILE = 'stamp';
const SPEC_OR_DOT_FILE = /\.spec\.ts$|(?:^|\/)\./;

/** The package ships with the editor compiled. A checkout compiles it whenever its sources have changed. */
export async function compileEditorIfStale(): Promise<void> {
  if (!IS_CHECKOUT) return;
  const sources = ['src/editor', 'src/model', 'src/styles'].flatMap((folder) =>
    listFiles(join(POSTFOLD_ROOT, folder), (path) => SPEC_OR_DOT_FILE.test(path)).map(
      (path) => `${folder}/${path}`,
    ),
  );
  const stamp = hashOf(
    ...['package-lock.json', ...sources].flatMap((file) => [file, hashFileOrEmpty(POSTFOLD_ROOT, file)]),
  );
  await withLock(`${OUTPUT_FOLDER}.lock`, async () => {
    if (
      existsSync(join(OUTPUT_FOLDER, STAMP_FILE)) &&
      readFileSync(join(OUTPUT_FOLDER, STAMP_FILE), 'utf8') === stamp
    )
      return;
    const tempFolder = `${OUTPUT_FOLDER}.next`;
    const { ok, output } = await runAngularCli(
      join(POSTFOLD_ROOT, 'src/editor'),
      ['build', '--output-path', tempFolder, '--progress=false'],
      false,
    );
    if (!ok) throw parseCompileErrors(output);
    writeFileSync(join(tempFolder, STAMP_FILE), stamp);
    rmSync(OUTPUT_FOLDER, { recursive: true, force: true });
    renameSync(tempFolder, OUTPUT_FOLDER);
  });
}

/** Serves the files of the compiled editor. Any other path is one of the app's routes, and gets `index.html`. */
export class EditorApp {
  private files?: Promise<Set<string>>;

  async send(
    path: string,
    response: ServerResponse,
    { isCacheable }: { isCacheable: boolean },
  ): Promise<void> {
    const folder = join(OUTPUT_FOLDER, 'browser');
    try {
      this.files ??= compileEditorIfStale().then(() => new Set(listFiles(folder)));
      const files = await this.files;
      const file = files.has(path) ? path : 'index.html';
      const bytes = readFileSync(join(folder, file));
      const { contentType } = headersFor(file, false, bytes);
      if (isCacheable && file !== 'index.html')
        response.setHeader('Cache-Control', 'private, max-age=31536000, immutable');
      response.writeHead(200, { 'Content-Type': contentType }).end(bytes);
    } catch (cause) {
      this.files = undefined;
      sendError(response, 500, toProblems(cause).map(formatProblem).join('\n'));
    }
  }
}
