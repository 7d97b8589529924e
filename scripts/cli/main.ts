import { Command, CommanderError, Option } from 'commander';
import { findBlogRoot } from '../config/workspace.js';
import { postfoldVersion } from '../disk/installation.js';
import { toProblems } from '../problems/problem.js';
import { parseDuration, parsePort, parseUrlPattern, parseWebAddress } from './option-parsers.js';
import { printProblems } from './report.js';

/** Each command is a module that is loaded only when it runs, so that no command pays for another's libraries. */
interface CommandModule {
  /** Returns false if the command failed. */
  run(options: never, ...operands: never[]): Promise<boolean> | boolean;
}

const DAY_MS = 86_400_000;

const program = new Command('postfold')
  .description('The flat-file blog for Angular.')
  .version(postfoldVersion())
  .enablePositionalOptions()
  .exitOverride();

function addCommand(usage: string, description: string, load: () => Promise<CommandModule>): Command {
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
      const module = await load();
      const options = this.opts<{ root: string }>();
      // "init" starts a site in the very folder that it is given.
      const root = this.name() === 'init' ? options.root : await findBlogRoot(options.root);
      const isSuccess = await module.run({ ...options, root } as never, ...(this.processedArgs as never[]));
      if (!isSuccess) process.exitCode = 1;
    });
}

function addServerOptions(command: Command, defaultPort: number): Command {
  return command
    .option('--port <number>', 'the port; 0 takes any free one', parsePort, defaultPort)
    .option('--host <name>', 'the address to listen on', '127.0.0.1');
}

function addEditorOptions(command: Command): Command {
  return command
    .option(
      '--editor-port <number>',
      "the editor's own port (default: one that stays the same for this site)",
      parsePort,
    )
    .option('--site-url <address>', 'behind a proxy: where browsers reach the site', parseWebAddress)
    .option('--editor-url <address>', 'behind a proxy: where they reach the editor', parseWebAddress);
}

function addBucketOptions(command: Command): Command {
  return command
    .option('--bucket <name>', 'the S3 bucket (default: BUCKET_NAME, then the config)')
    .option('--distribution <id>', 'the CloudFront distribution (default: DISTRIBUTION_ID, then the config)')
    .option('--prefix <path>', 'the folder in the bucket')
    .option('--endpoint <url>', "another address than AWS's own")
    .option('--region <name>', "the bucket's region");
}

function createWaitOption(): Option {
  return new Option('--wait [time]', 'wait for a lock to end, at most this long').argParser(parseDuration);
}

addCommand('build', 'build the whole site', () => import('./build.js'));

const content = addCommand(
  'content',
  'write the JSON and media alone, with no Angular',
  () => import('./content.js'),
);
content.option('--watch', 'write them again after each change');

const dev = addCommand(
  'dev',
  'serve the site and its editor while you write, drafts too',
  () => import('./dev.js'),
);
addServerOptions(dev, 4200);
addEditorOptions(dev);

const password = addCommand('password', "set the editor's password", () => import('./password.js'));
password.option('--remove', 'remove it');

const preview = addCommand('preview', 'serve a build as production would', () => import('./preview.js'));
addServerOptions(preview, 4300);

addCommand('check', 'report problems and write no site', () => import('./check.js'))
  .option('--urls <sitemap>', "list the addresses in an old sitemap that the site doesn't answer")
  .option('--json', 'print JSON');

const routes = addCommand(
  'routes',
  'list each URL with its language and source',
  () => import('./routes.js'),
);
routes.option('--json', 'print JSON');

addCommand('new <title>', 'start a draft', () => import('./new.js'))
  .option('--collection <name>', 'the collection (default: the first)')
  .option('--language <code>', "the post's language")
  .option('--folder', 'give it a folder, for its pictures');

addCommand('import <source>', "convert another tool's site, or its export file", () => import('./import.js'))
  .option('--from <tool>', 'the tool, where it is not recognised')
  .option('--url <address>', "the old site's address, where its files don't say", parseWebAddress)
  .option('--pattern <path>', 'where its posts were, if only code says: /blog/:year/:slug', parseUrlPattern)
  .option('--download', "fetch the old site's own pictures that the source lacks")
  .option('--dry-run', 'report, and write nothing')
  .option('--json', 'print JSON');

addCommand('init [dir]', 'start a site', () => import('./init.js'))
  .addOption(
    new Option('--template <kind>', 'start with a sample site').choices(['blog', 'company', 'portfolio']),
  )
  .option('--app', 'add the Angular workspace, for components and routes of your own');

addCommand(
  'eject [view]',
  'add a small Angular workspace; copy post, blog, card, header, footer or notFound into it',
  () => import('./eject.js'),
);

const ng = addCommand(
  'ng <arguments...>',
  'in an app of your own: run "ng build" or "ng serve" with the blog',
  () => import('./ng.js'),
);
addEditorOptions(ng).passThroughOptions();

const deploy = addCommand('deploy', 'publish the build to S3 and CloudFront', () => import('./deploy.js'));
addBucketOptions(deploy)
  .option('--dry-run', 'list what would change, and change nothing')
  .option(
    '--force',
    'publish a build that has drafts, future posts, no posts or altered files, or removes most pages',
  )
  .addOption(createWaitOption());

const lock = addCommand('lock', 'hold every deploy back', () => import('./lock.js'));
addBucketOptions(lock)
  .option('--reason <text>', 'what a deploy that meets the lock says', 'no reason was given')
  .addOption(
    new Option('--ttl <time>', 'for how long, like 90m, 8h or 2d')
      .argParser(parseDuration)
      .default(DAY_MS, '24h'),
  )
  .addOption(createWaitOption());

const unlock = addCommand('unlock', 'let deploys go on', () => import('./unlock.js'));
addBucketOptions(unlock).option('--force', "remove a running deploy's lock too");

const status = addCommand('status', 'show the lock and the last deploy', () => import('./status.js'));
addBucketOptions(status).option('--json', 'print JSON');

addCommand(
  'messages [action] [ids...]',
  "list the contact form's messages, or show or delete some",
  () => import('./messages.js'),
)
  .option('--bucket <name>', 'the bucket of messages (default: "contact.bucket" in the config)')
  .option('--local', 'those that "dev" and "preview" took, though the config has a bucket')
  .option('--endpoint <url>', "another address than AWS's own")
  .option('--region <name>', "the bucket's region")
  .option('--json', 'print JSON');

// A signal that has a handler can't interrupt the synchronous step that moves the output into place.
process.on('SIGINT', () => process.exit(130));
process.on('SIGTERM', () => process.exit(143));
// The reader of a pipe, such as `head`, may close it early.
process.stdout.on('error', () => process.exit());

try {
  await program.parseAsync();
} catch (cause) {
  if (cause instanceof CommanderError) {
    process.exitCode = cause.exitCode === 0 ? 0 : 2;
  } else {
    printProblems(toProblems(cause));
    process.exitCode = 1;
  }
}
