import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { postfoldVersion } from '../disk/installation.js';
import { toProblems } from '../problems/problem.js';
import { printProblems } from './report.js';

/** A command's module. It gives false if the command failed. */
type Loader = () => Promise<{ run(options: never, ...operands: never[]): Promise<boolean> | boolean }>;

function port(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('Give a number from 0 to 65535.');
  return Number(text);
}

/** In milliseconds. A bare number is seconds. */
function duration(text: string): number {
  const [, amount, unit = 's'] = /^(\d{1,6}(?:\.\d+)?)([smhd])?$/.exec(text) ?? [];
  if (!Number(amount)) throw new InvalidArgumentError('Give a time such as 45s, 90m, 8h or 2d.');
  return Number(amount) * ({ s: 1, m: 60, h: 3600, d: 86_400 }[unit] ?? 1) * 1000;
}

function webAddress(text: string): string {
  if (!/^https?:\/\/[^?#\s]+$/.test(text) || !URL.canParse(text))
    throw new InvalidArgumentError('Give a full address such as https://example.com.');
  return text;
}

function urlPattern(text: string): string {
  if (!/^\/.*:slug/.test(text))
    throw new InvalidArgumentError('Give a path with :slug in it, such as /blog/:slug.');
  return text;
}

const program = new Command('postfold')
  .description('The flat-file blog for Angular.')
  .version(postfoldVersion())
  .enablePositionalOptions()
  .exitOverride();

function command(usage: string, description: string, load: Loader): Command {
  return program
    .command(usage)
    .description(description)
    .addOption(new Option('--root <dir>', "the site's folder").default('.', 'the current one'))
    .option('--out <dir>', 'the output folder (default: <root>/dist)')
    .option('--cache <dir>', 'the cache folder (default: <root>/.postfold)')
    .option('--drafts', 'include drafts')
    .option('--future', 'include posts that are not due yet')
    .option('--strict', 'fail on warnings')
    .action(async function () {
      if (!(await (await load()).run(this.opts<never>(), ...(this.processedArgs as never[]))))
        process.exitCode = 1;
    });
}

const serving = (served: Command, usualPort: number): Command =>
  served
    .option('--port <number>', 'the port; 0 takes any free one', port, usualPort)
    .option('--host <name>', 'the address to listen on', '127.0.0.1');

const editing = (served: Command): Command =>
  served
    .option(
      '--editor-port <number>',
      "the editor's own port (default: one that stays the same for this site)",
      port,
    )
    .option('--site-url <address>', 'behind a proxy: where browsers reach the site', webAddress)
    .option('--editor-url <address>', 'behind a proxy: where they reach the editor', webAddress);

const publishing = (remote: Command): Command =>
  remote
    .option('--bucket <name>', 'the S3 bucket (default: BUCKET_NAME, then the config)')
    .option('--distribution <id>', 'the CloudFront distribution (default: DISTRIBUTION_ID, then the config)')
    .option('--prefix <path>', 'the folder in the bucket')
    .option('--endpoint <url>', "another address than AWS's own")
    .option('--region <name>', "the bucket's region");

const wait = (): Option =>
  new Option('--wait [time]', 'wait for a lock to end, at most this long').argParser(duration);

command('build', 'build the whole site', () => import('./build.js'));
command('content', 'write the JSON and media alone, with no Angular', () => import('./content.js')).option(
  '--watch',
  'write them again after each change',
);
editing(
  serving(
    command('dev', 'serve the site and its editor while you write, drafts too', () => import('./dev.js')),
    4200,
  ),
);
command('password', "set the editor's password", () => import('./password.js')).option(
  '--remove',
  'remove it',
);
serving(
  command('preview', 'serve a build as production would', () => import('./preview.js')),
  4300,
);
command('check', 'report problems and write no site', () => import('./check.js'))
  .option('--urls <sitemap>', "list the addresses in an old sitemap that the site doesn't answer")
  .option('--json', 'print JSON');
command('routes', 'list each URL with its language and source', () => import('./routes.js')).option(
  '--json',
  'print JSON',
);
command('new <title>', 'start a draft', () => import('./new.js'))
  .option('--collection <name>', 'the collection (default: the first)')
  .option('--language <code>', "the post's language")
  .option('--folder', 'give it a folder, for its pictures');
command('import <source>', "convert another tool's site, or its export file", () => import('./import.js'))
  .option('--from <tool>', 'the tool, where it is not recognised')
  .option('--url <address>', "the old site's address, where its files don't say", webAddress)
  .option('--pattern <path>', 'where its posts were, if only code says: /blog/:year/:slug', urlPattern)
  .option('--download', "fetch the old site's own pictures that the source lacks")
  .option('--dry-run', 'report, and write nothing')
  .option('--json', 'print JSON');
command('init [dir]', 'start a site', () => import('./init.js'))
  .addOption(
    new Option('--template <kind>', 'start with a sample site').choices(['blog', 'company', 'portfolio']),
  )
  .option('--app', 'add the Angular workspace, for components and routes of your own');
command(
  'eject [view]',
  'add a small Angular workspace; copy post, blog, card, header, footer or notFound into it',
  () => import('./eject.js'),
);
editing(
  command(
    'ng <arguments...>',
    'in an app of your own: run "ng build" or "ng serve" with the blog',
    () => import('./ng.js'),
  ),
).passThroughOptions();
publishing(command('deploy', 'publish the build to S3 and CloudFront', () => import('./deploy.js')))
  .option('--dry-run', 'list what would change, and change nothing')
  .option(
    '--force',
    'publish a build that has drafts, future posts, no posts or altered files, or removes most pages',
  )
  .addOption(wait());
publishing(command('lock', 'hold every deploy back', () => import('./lock.js')))
  .option('--reason <text>', 'what a deploy that meets the lock says', 'no reason was given')
  .addOption(
    new Option('--ttl <time>', 'for how long, like 90m, 8h or 2d')
      .argParser(duration)
      .default(86_400_000, '24h'),
  )
  .addOption(wait());
publishing(command('unlock', 'let deploys go on', () => import('./unlock.js'))).option(
  '--force',
  "remove a running deploy's lock too",
);
publishing(command('status', 'show the lock and the last deploy', () => import('./status.js'))).option(
  '--json',
  'print JSON',
);
command(
  'messages [action] [ids...]',
  "list the contact form's messages, or show or delete some",
  () => import('./messages.js'),
)
  .option('--bucket <name>', 'the bucket of messages (default: "contact.bucket" in the config)')
  .option('--local', 'those that "dev" and "preview" took, though the config has a bucket')
  .option('--endpoint <url>', "another address than AWS's own")
  .option('--region <name>', "the bucket's region")
  .option('--json', 'print JSON');

// With a handler, a signal waits for the step that moves the output into place.
process.on('SIGINT', () => process.exit(130)).on('SIGTERM', () => process.exit(143));
process.stdout.on('error', () => process.exit());

try {
  await program.parseAsync();
} catch (cause) {
  if (cause instanceof CommanderError) process.exitCode = cause.exitCode === 0 ? 0 : 2;
  else {
    printProblems(toProblems(cause));
    process.exitCode = 1;
  }
}
