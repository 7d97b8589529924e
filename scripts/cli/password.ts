import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { removePassword, setPassword } from '../editor/access/password.js';
import { type BuildOptions, resolveSettings } from '../pipeline/options.js';
import { fail } from '../problems/problem.js';

async function askTwice(): Promise<string> {
  const noEcho = new Writable({
    write(_chunk, _encoding, done) {
      done();
    },
  });
  const terminal = createInterface({ input: process.stdin, output: noEcho, terminal: true });
  terminal.on('SIGINT', () => process.exit(130));
  const answers: string[] = [];
  for (const prompt of ['New password: ', 'Once more: ']) {
    process.stderr.write(prompt);
    answers.push(await terminal.question(''));
    process.stderr.write('\n');
  }
  terminal.close();
  const [first = '', second] = answers;
  return first === second ? first : fail({}, 'The two differ, so nothing is changed.', 'Run this again.');
}

async function readPassword(): Promise<string> {
  if (process.stdin.isTTY) return askTwice();
  const piped = await text(process.stdin);
  return piped.replace(/\r?\n$/, '');
}

export async function run(options: BuildOptions & { remove?: boolean }): Promise<boolean> {
  const { root } = resolveSettings(options);
  if (options.remove) removePassword(root);
  else await setPassword(root, await readPassword());
  console.log(
    `The password is ${options.remove ? 'removed' : 'set'}. Start "postfold dev" again, if it is running.`,
  );
  return true;
}
