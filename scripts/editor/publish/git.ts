import { spawn } from 'node:child_process';
import { fail, reasonOf } from '../../problems/problem.js';

const TIMEOUT_MS = 180_000;
const MAX_QUOTED_CHARACTERS = 1500;

export interface GitResult {
  ok: boolean;
  output: string;
  outputBytes: Buffer;
  errorText: string;
}

/** Runs git with no shell, and no terminal at which it could ask for a password. */
export function runGit(root: string, parameters: string[], input = ''): Promise<GitResult> {
  const child = spawn('git', parameters, {
    cwd: root,
    detached: process.platform !== 'win32',
    timeout: TIMEOUT_MS,
    env: { ...process.env, LC_ALL: 'C', GIT_TERMINAL_PROMPT: '0', GIT_OPTIONAL_LOCKS: '0' },
  });
  const chunks: Buffer[] = [];
  let stderr = '';
  child.stdout.on('data', (chunk: Buffer) => {
    chunks.push(chunk);
  });
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    stderr += text;
  });
  child.stdin.on('error', () => undefined).end(input);
  return new Promise((resolve) => {
    const finish = (ok: boolean, errorText: string): void => {
      const outputBytes = Buffer.concat(chunks);
      const output = outputBytes.toString();
      resolve({ ok, output, outputBytes, errorText: errorText || output });
    };
    child.on('error', (cause) => {
      finish(false, `git can't be started: ${reasonOf(cause)}`);
    });
    // After a timeout, ssh may still hold the pipes open.
    child.on('exit', (_, signal) => {
      if (signal) finish(false, 'Operation timed out');
    });
    child.on('close', (status) => {
      finish(status === 0, stderr);
    });
  });
}

/** Advice for the errors that git commonly prints. The first pattern that matches is used. */
const KNOWN_ERRORS: [pattern: RegExp, message: string, mend: string][] = [
  [
    /can't be started/,
    'Git is not installed on the machine that runs the editor.',
    'Install it, and start the editor again.',
  ],
  [
    /not a git repository/,
    "The site's folder is not a git repository.",
    'Run "git init" in it, and "git remote add origin ADDRESS".',
  ],
  [
    /dubious ownership/,
    "Git won't work here, as another account owns the folder.",
    'Run the editor from that account.',
  ],
  [
    /tell me who you are|empty ident|auto-detect email/i,
    "Git doesn't know who you are.",
    'Run "git config user.name NAME" and "git config user.email ADDRESS" in the site\'s folder.',
  ],
  [
    /\.lock'?: File exists/,
    'Another git program is at work in this folder.',
    'Let it finish. If there is none, delete the lock file that git names.',
  ],
  [/partial commit|unmerged/i, 'A merge is half done.', 'Finish it, or run "git merge --abort".'],
  [/failed to sign|gpg failed/, "Git couldn't sign the commit.", 'Unlock your signing key.'],
  [
    /fetch first|non-fast-forward/,
    'Someone else has published since you last fetched.',
    'Run "git pull --rebase --autostash" in the site\'s folder to get their work.',
  ],
  [
    /\[remote rejected\]|protected branch/,
    'The repository does not take pushes to this branch.',
    'Ask its owner for that right, or open a pull request from another branch.',
  ],
  [
    /Authentication failed|Permission (?:denied \(|to .* denied)|could not read (?:Username|Password)|error: 40[13]|Host key verification/,
    'Git is not logged in to the repository.',
    'Run "git push" once in a terminal, to log in.',
  ],
  [
    /does not appear to be a git repository|epository.* not found/,
    'The repository is not at the address that git has for it.',
    'Correct it with "git remote set-url".',
  ],
  [
    /Could not resolve|unable to access|Connection refused|timed out|unreachable/i,
    "The repository can't be reached.",
    'Check the network.',
  ],
  [/No space left/, 'The disk is full.', 'Make room on it.'],
];

/** Git's error text without its hints, and without the credentials that a URL may have in it. */
function tidyErrorText(errorText: string): string {
  return errorText
    .replace(/^hint:.*\n?/gm, '')
    .replace(/(?<=:\/\/)[^/@\s]+@/g, '')
    .trim()
    .slice(0, MAX_QUOTED_CHARACTERS);
}

/**
 * Runs git and returns its output, or fails with advice for the user.
 * @param state is a sentence for the error message, which says how far publishing has got.
 */
export async function gitBytes(
  root: string,
  parameters: string[],
  { input = '', state = '' } = {},
): Promise<Buffer> {
  const { ok, outputBytes, errorText } = await runGit(root, parameters, input);
  if (ok) return outputBytes;
  const knownError = KNOWN_ERRORS.find(([pattern]) => pattern.test(errorText));
  const message = knownError?.[1] ?? `Git refused to ${parameters[0] ?? ''}.`;
  const mend = knownError?.[2] ?? 'Mend what it names; a hook of this repository may have objected.';
  return fail(
    {},
    `${message} ${state}`.trim(),
    `${mend} Then publish again.\n\nGit said: ${tidyErrorText(errorText)}`,
  );
}

/** Like `gitBytes`, for output that is text. */
export async function git(
  root: string,
  parameters: string[],
  options: { input?: string; state?: string } = {},
): Promise<string> {
  return (await gitBytes(root, parameters, options)).toString();
}
