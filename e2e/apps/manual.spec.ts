import { parse } from 'yaml';
import { AWS_ENV, LocalAws } from '../../testing/aws.js';
import { heading, useBrowser } from '../../testing/browser.js';
import { manual } from '../../testing/manual.js';
import { tarball } from '../../testing/tarball.js';
import { Workspace } from '../../testing/workspace.js';

describe('the manual page from "ng new" to a deployed blog', () => {
  const open = useBrowser();
  const { examples, unusedSections } = manual('docs/angular.md');
  let app;

  it('makes an app and adds the blog, and the home page and tests of the app go on working', async () => {
    const [create, enter, add] = examples('1. Make an app and add the blog').sh.trim().split('\n');
    const [, parameters] = /^npx @angular\/cli new (\S+ .*)/.exec(create);
    app = await new Workspace(22).create(parameters);
    expect(enter).toBe(`cd ${parameters.split(' ')[0]}`);
    await app.sh(`${add.replace('<tarball>', await tarball())} --skip-confirmation`);
    app.edit(
      'src/app/app.spec.ts',
      (code) =>
        `import { routes } from './app.routes';\n${code}\nit('has routes', () => expect(routes.length).toBe(3));`,
    );
    expect(await app.sh('npx ng test --watch=false', { NO_COLOR: '1' })).toMatch(/Tests +3 passed/);
    await app.sh('npm run build');
    expect(app.text('index.html')).toContain('Hello, my-site');
  }, 600_000);

  it('shows a component in a post while it is written', async () => {
    const { sh, ...files } = { ...examples('2. Look at it'), ...examples('3. Put a component in a post') };
    app.edit('src/app/app.routes.ts', (code) => code.replace(/\];\s*$/, "{ path: '**', redirectTo: '' }];"));
    const dev = await app.write(files).serve(`${sh.trim()} -- --port $PORT --host 127.0.0.1`);
    try {
      const { page, errors } = await open(`${dev.address}blog`);
      await page.getByRole('link', { name: 'Counting' }).click();
      await page.waitForFunction('!document.querySelector("[ngh]")');
      await page.getByRole('button', { name: 'Clicked 3 times' }).click();
      await page.getByRole('button', { name: 'Clicked 4 times' }).waitFor();
      expect(errors).toEqual([]);
      expect((await fetch(`${dev.address}nope`, { redirect: 'manual' })).status).toBe(302);
      expect((await fetch(`${dev.address}blog/nope`)).status).toBe(404);
      await heading((await open(`${dev.address}blog/nope`)).page, 'Page not found');
      expect(dev.output).not.toMatch(/stabilize|ERROR/);
    } finally {
      await dev.close();
      app.edit('src/app/app.routes.ts', (code) => code.replace("{ path: '**', redirectTo: '' }", ''));
    }
  });

  it('builds and deploys, by hand and through buildspec.yml', async () => {
    const aws = new LocalAws();
    await aws.start();
    try {
      await aws.newBucket();
      const env = { ...AWS_ENV, AWS_ENDPOINT_URL: aws.endpoint };
      app.write(examples('Posts on a page of your own'));
      app.edit('src/app/app.routes.ts', (code) =>
        code.replace('children: []', "loadComponent: () => import('./home').then((m) => m.Home)"),
      );
      app.edit('postfold.config.ts', (code) => code.replace('// url:', 'url:'));
      await app.sh(
        `set -e\n${examples('4. Deploy').sh.replace('<bucket>', aws.bucket).replace('<id>', 'E1')}`,
        env,
      );
      const { page, errors } = await open(aws.cdn.address);
      await page.waitForFunction('!document.querySelector("[ngh]")');
      await page.getByRole('link', { name: 'Counting' }).click();
      await page.getByRole('button', { name: 'Clicked 3 times' }).click();
      await page.getByRole('button', { name: 'Clicked 4 times' }).waitFor();
      expect(errors).toEqual([]);
      expect(aws.invalidations).toEqual([['/*']]);

      await app.sh('npx postfold init .');
      const { commands } = parse(app.source('buildspec.yml')).phases.build;
      expect(await app.sh(commands.join(' && '), { ...env, BUCKET_NAME: aws.bucket })).toContain(
        'Deployed to',
      );
    } finally {
      await aws.stop();
    }
  });

  it('leaves no example untried', () => expect([...unusedSections]).toEqual([]));
});
