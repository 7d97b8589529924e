import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { AWS_ENV, LocalAws } from '../../testing/aws.js';
import { useBrowser, violations } from '../../testing/browser.js';
import { EditorClient, useDevCommand } from '../../testing/editor.js';
import { git, GIT_ENV, withRemote } from '../../testing/git.js';
import { post, scratchFolder, TestSite } from '../../testing/site.js';

describe('publishing from the editor', () => {
  const open = useBrowser();
  const serve = useDevCommand();

  it('commits content alone, from a folder of a repository, and only after the check', async () => {
    const repository = new TestSite({
      'blog/posts/a.md': post(),
      'blog/posts/gone.md': post(),
      'blog/posts/1.md': post(),
      'code.ts': '1',
    });
    const bare = withRemote(repository.root);
    const site = Object.assign(new TestSite(), { root: join(repository.root, 'blog') });
    site.write({
      '../code.ts': '2',
      'posts/a.md': post('[Slides](slides.pdf)', 'draft: maybe'),
      'posts/gone.md': null,
      'posts/1.md': post('[Not yet](plan.pdf)'),
      'posts/plan.pdf': 'x',
      'posts/[1] é.md': post('x', 'draft: true'),
      'posts/slides.pdf': 'x',
      'posts/keys.env': 'x',
      'posts/_diary.md': 'x',
      'posts/a~conflict-1.md': 'x',
    });
    const { page } = await open(`${(await serve(site, GIT_ENV)).address}_editor/publish`);
    const publish = () => page.getByRole('button', { name: 'Publish' }).click();
    await page.getByRole('checkbox', { name: 'posts/1.md' }).uncheck();
    await publish();
    await page.getByText('The check failed').waitFor();
    expect(await page.textContent('.problems a')).toEqual(jasmine.stringContaining('posts/a.md:2'));
    expect(git(site.root, 'rev-list', '--count', 'HEAD')).toBe('1');
    expect(await violations(page)).toEqual([]);

    site.write({ 'posts/a.md': post('[Slides](slides.pdf)', 'title: Mended') });
    await page.getByRole('checkbox', { name: /\[1\] é.*whoever can read the repository/ }).waitFor();
    await page.getByRole('checkbox', { name: 'slides.pdf' }).waitFor();
    await page.getByLabel('What has changed').fill('# --amend $(touch x)');
    await publish();
    await page.getByText('Pushed as').waitFor();
    expect(
      git(
        bare,
        '-c',
        'core.quotePath=false',
        'show',
        '--format=%s',
        '--name-status',
        '--no-renames',
        'main',
      ).split('\n'),
    ).toEqual([
      '# --amend $(touch x)',
      '',
      'A\tblog/posts/[1] é.md',
      'M\tblog/posts/a.md',
      'D\tblog/posts/gone.md',
      'A\tblog/posts/slides.pdf',
    ]);
  });

  it('commits nothing without the file that keeps it off the site', async () => {
    const site = new TestSite({
      '.gitignore': '.postfold\nposts/own/contacts.md',
      'posts/own/index.md': post(),
      'posts/own/contacts.md': 'x',
      'posts/old/index.md': post(),
      'posts/old/notes.md': 'x',
      'inbox/keep.md': post('x', 'draft: true'),
    });
    const bare = withRemote(site.root);
    site.write({
      'postfold.config.json': JSON.stringify({ collections: { inbox: { defaults: { draft: true } } } }),
      'inbox/a.md': post(),
      'posts/wip/wip.json': '{ "draft": true }',
      'posts/wip/a.md': post(),
      'posts/new/index.md': post('x', 'draft: true'),
      'posts/new/notes.md': 'x',
      'posts/old': null,
    });
    const { address } = await serve(site, GIT_ENV);
    const editor = await EditorClient.of(address);
    for (const file of ['inbox/a.md', 'posts/wip/a.md', 'posts/new/notes.md', 'posts/old/index.md']) {
      await expectAsync(editor.call('publish', { files: [file], message: 'x' }))
        .withContext(file)
        .toBeRejectedWithError(/can't go without/);
    }
    await expectAsync(
      editor.call('rename', { file: 'posts/own/index.md', name: 'other' }),
    ).toBeRejectedWithError(/no longer ignore/);
    const { page } = await open(`${address}_editor/publish`);
    await page.getByRole('button', { name: 'Publish' }).click();
    await page.getByText('Pushed as').waitFor();
    const clone = new TestSite();
    git(clone.root, 'clone', bare, '.');
    expect(git(bare, 'ls-tree', '-r', '--name-only', 'main', 'posts').split('\n')).toEqual([
      'posts/new/index.md',
      'posts/own/index.md',
      'posts/wip/a.md',
      'posts/wip/wip.json',
    ]);
    expect((await clone.make()).urls()).toEqual(['/blog/own']);
  });

  it('says what to do when git refuses, and goes on from there', async () => {
    const site = new TestSite({ 'posts/a.md': post(), '.gitignore': '.postfold' });
    const { address } = await serve(site, { ...GIT_ENV, GIT_CEILING_DIRECTORIES: join(site.root, '..') });
    const editor = await EditorClient.of(address);
    const tryToPublish = () =>
      editor.call('publish', { files: ['posts/b.md'], message: 'B' }).then(() => 'It was published.', String);
    expect(await tryToPublish()).toContain('git init');
    const bare = withRemote(site.root);
    const addHook = (folder, name, script) =>
      writeFileSync(join(folder, 'hooks', name), script, { mode: 0o755 });
    const removeHook = (folder, name) => rmSync(join(folder, 'hooks', name));
    const gitCommand = (command) => () => git(site.root, ...command.split(' '));
    site.write({ 'posts/b.md': post() });
    for (const [breakRepository, expectedMessage, repairRepository] of [
      [gitCommand('switch --detach'), 'on no branch', gitCommand('switch main')],
      [gitCommand('config user.name '), 'know who you are', gitCommand('config user.name Test')],
      [
        () => site.write({ '.git/index.lock': '' }),
        'Another git program',
        () => site.write({ '.git/index.lock': null }),
      ],
      [
        () => addHook(join(site.root, '.git'), 'pre-commit', '#!/bin/sh\necho Spelling; exit 1'),
        /Nothing is committed.*Spelling/,
        () => removeHook(join(site.root, '.git'), 'pre-commit'),
      ],
    ]) {
      breakRepository();
      expect(await tryToPublish()).toMatch(expectedMessage);
      repairRepository();
      expect(git(site.root, 'status', '--short')).toBe('?? posts/b.md');
    }
    addHook(bare, 'pre-receive', '#!/bin/sh\nexit 1');
    expect(await tryToPublish()).toMatch(/does not take pushes.*committed here/);
    removeHook(bare, 'pre-receive');

    const clone = scratchFolder();
    git(clone, 'clone', bare, '.');
    git(
      clone,
      '-c',
      'user.name=Other',
      '-c',
      'user.email=other@example.com',
      'commit',
      '--allow-empty',
      '--message=Theirs',
    );
    git(clone, 'push');
    const { page } = await open(`${address}_editor/publish`);
    await page.getByRole('button', { name: 'Publish' }).click();
    const [, command] = /Run "git (.*?)"/.exec(await page.getByRole('alert').textContent());
    gitCommand(command)();
    await page.getByRole('button', { name: 'Publish' }).click();
    await page.getByText('Everything is published').waitFor();
    expect(git(bare, 'log', '--format=%s', 'main')).toBe('B\nTheirs\nStart');
  });

  it('shows the lock, and the messages as text', async () => {
    const aws = new LocalAws();
    await aws.start();
    try {
      await aws.newBucket();
      const message = {
        id: '2024-a',
        date: '2024-01-15T10:00:00Z',
        name: '<b>Name</b>',
        email: 'a@example.com?bcc=x',
        message: 'From the live site',
      };
      await aws.put('2024-a.json', JSON.stringify(message));
      const site = new TestSite(
        {
          'posts/a.md': post(),
          '.postfold-messages/2025-b.json': JSON.stringify({
            ...message,
            name: 'Local',
            message: 'From here',
          }),
        },
        {
          deploy: { bucket: aws.bucket, endpoint: aws.endpoint, region: 'us-east-1', prefix: 'site' },
          contact: { bucket: aws.bucket },
        },
      );
      await site.cli(['lock', '--reason', 'The launch', '--ttl', '2d'], AWS_ENV);
      const { lock } = JSON.parse((await site.cli(['status', '--json'], AWS_ENV)).stdout);
      const { page } = await open(`${(await serve(site, AWS_ENV)).address}_editor/messages`, {
        locale: 'en-US',
      });
      const banner = await page.getByText('Publishing is locked').textContent();
      for (const part of [
        lock.who,
        'The launch',
        new Date(lock.until).toLocaleDateString('en-US', { dateStyle: 'medium' }),
      ]) {
        expect(banner).toContain(part);
      }
      await page.getByText('From the live site').waitFor();
      expect(await page.locator('.rows .title').allTextContents()).toEqual(['Local', '<b>Name</b>']);
      expect(await page.getAttribute('.rows a', 'href')).toBe('mailto:a@example.com%3Fbcc%3Dx');
      expect(await violations(page)).toEqual([]);
      await page.getByRole('button', { name: 'Delete the message of <b>' }).click();
      await page.getByRole('button', { name: 'Delete', exact: true }).click();
      await page.getByText('From the live site').waitFor({ state: 'detached' });
      expect((await aws.get('2024-a.json')).status).toBe(404);
    } finally {
      await aws.stop();
    }
  });
});
