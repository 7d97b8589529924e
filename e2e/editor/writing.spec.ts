import { readFileSync } from 'node:fs';
import { useBrowser, violations } from '../../testing/browser.js';
import {
  EditorClient,
  markdownBox,
  saveWithKeys,
  shownPage,
  showsText,
  textIn,
  typeAt,
  typedText,
  useDevCommand,
} from '../../testing/editor.js';
import { picture, post, TestSite, until } from '../../testing/site.js';
import { BLOCK_SAMPLES, MARKDOWN_SAMPLES } from '../../src/editor/markdown/block-samples.js';

/** Sends a paste or drop event to the text box, with texts by their MIME type and files as names with bytes. */
const sendTransfer = (page, type, texts, files = []) =>
  markdownBox(page).evaluate(
    (box, [type, texts, files]) => {
      const data = new DataTransfer();
      for (const [kind, text] of Object.entries(texts)) data.setData(kind, text);
      for (const [name, bytes] of files) data.items.add(new File([new Uint8Array(bytes)], name));
      const { left, top } = box.getBoundingClientRect();
      const eventInit = {
        bubbles: true,
        cancelable: true,
        clipboardData: data,
        dataTransfer: data,
        clientX: left + 5,
        clientY: top + 20,
      };
      box.dispatchEvent(
        type === 'paste' ? new ClipboardEvent(type, eventInit) : new DragEvent(type, eventInit),
      );
    },
    [type, texts, files],
  );

describe('writing in the editor', () => {
  const open = useBrowser();
  const serve = useDevCommand();
  const file = 'posts/a.md';
  async function edit(files, config = undefined) {
    const site = new TestSite(files, config);
    const server = await serve(site);
    const { page, errors } = await open(server.edit(file));
    await shownPage(page).waitFor({ state: 'attached' });
    return { site, server, page, errors };
  }

  it("starts at a page's Edit link, and shows the real page before any save", async () => {
    const text = '\ufeff---\r\n# mine\r\ntitle:  "Old" # why\r\ndate: 2024-01-15\r\n---\r\nOne.\r\n';
    const site = new TestSite({ [file]: text }, { csp: true, site: { url: 'https://example.com/sub' } });
    const { address } = await serve(site);
    const { page, errors } = await open(address);
    await page.getByRole('link', { name: 'Old' }).first().click();
    await page.waitForURL(/blog\/a/);
    expect(await violations(page)).toEqual([]);
    await page.getByRole('link', { name: 'Edit', exact: true }).click();
    await typeAt(page, 0, ' **Two** [x](nope.md)');
    await shownPage(page).locator('strong:text("Two")').waitFor();
    await page.getByRole('button', { name: 'Line 6' }).waitFor();
    expect(await page.textContent('.cm-lintRange')).toBe('nope.md');
    expect(textIn(site, file)).toEqual(text);

    const title = page.getByLabel('Title');
    await title.fill('');
    await title.pressSequentially('New: it');
    await page.frameLocator('iframe').getByRole('heading', { name: 'New: it' }).waitFor();
    await page.keyboard.press('Control+z');
    await until(async () => (await title.inputValue()) === 'Old');
    await page.keyboard.press('Control+Shift+z');
    await until(async () => (await title.inputValue()) === 'New: it');
    await shownPage(page).getByText('Two').click();
    await page.keyboard.press('Control+s');
    await page.getByText('Press those keys again').waitFor();
    expect(textIn(site, file)).toBe(text);
    await saveWithKeys(page);
    expect(textIn(site, file)).toEqual(
      text.replace('Old', 'New: it').replace('One.', 'One. **Two** [x](nope.md)'),
    );
    expect(errors).toEqual([]);
    await site.make('site');
    expect(
      site.files().filter((path) => /_editor|postfold-editor|cm-content/.test(path + site.text(path))),
    ).toEqual([]);
  });

  it('lets broken front matter be mended as text', async () => {
    const site = new TestSite({ [file]: '---\ntitle: A\ntags: [x\n---\nText\n', 'posts/b.md': post() });
    const { page } = await open((await serve(site)).edit(file));
    await page.getByRole('button', { name: 'Line 3' }).click();
    await page.keyboard.press('Control+a');
    await page.keyboard.insertText('---\ntitle: Mended\ndate: 2024-01-15\n---\n');
    await shownPage(page).getByText('Text').waitFor();
    expect(await page.getByLabel('Title').inputValue()).toBe('Mended');
  });

  it('leaves no trace of the values on the way, in a title that is a heading too', async () => {
    const { page, site } = await edit({ [file]: '---\ntags: ["読む、書く"]\n---\n\n# Old\n\nText.\n' });
    await page.getByText('Picture, description and more').click();
    for (const [label, first, typed] of [
      ['Title', 'Control+a', 'New'],
      ['Front matter as text', 'Control+End', 'stray\n'],
      ['Tags', 'End', ', abc'],
    ]) {
      await page.getByLabel(label, { exact: label !== 'Front matter as text' }).press(first);
      if (label === 'Title') await page.keyboard.press('Backspace', { delay: 200 });
      await page.keyboard.type(typed, { delay: 80 });
    }
    await saveWithKeys(page);
    expect(textIn(site, file)).toBe('---\ntags: ["読む、書く", "abc"]\n---\n\nstray\n# New\n\nText.\n');
  });

  it('completes links, anchors and blocks, and formats', async () => {
    const { page } = await edit({
      [file]: post('## Own\n\n'),
      'posts/deep/b (1).md': post('## Why so', 'title: Über paper'),
    });
    const pick = async (typed, name) => {
      await page.keyboard.type(typed);
      await page.getByRole('option', { name }).first().click();
    };
    await markdownBox(page).press('Control+End');
    await pick('[a](uber', /Über paper/);
    await page.keyboard.press('ArrowLeft');
    await pick('#', 'why-so');
    await pick(' [b](#', 'own');
    await pick(' [[pap', /Über paper/);
    await page.keyboard.type(' bold');
    await page.getByRole('button', { name: 'Bold' }).click();
    await page.keyboard.press('End');
    await pick('\n\n:::ti', /^tip/);
    await page.keyboard.type('Fold');
    await page.keyboard.press('Tab');
    await page.getByRole('button', { name: 'Insert a block' }).click();
    await page.getByRole('listbox', { name: 'Completions' }).waitFor();
    await pick('rul', /^rule/);
    await showsText(
      page,
      '## Own\n\n\n[a](deep/b%20%281%29.md#why-so) [b](#own) [[b (1)|Über paper]] **bold**\n\n:::tip\nFold\n:::\n\n***\n\n',
    );
    await shownPage(page).locator('hr').waitFor({ state: 'attached' });
    expect(await shownPage(page).locator('a[href$="#why-so"]').count()).toBe(1);
  });

  it('has a sample of each block, which is of the right shape', async () => {
    const samples = [
      ...Object.values(MARKDOWN_SAMPLES).map(([, text]) => text),
      ...Object.entries(BLOCK_SAMPLES).map(([name, [, text]]) => `:::${name}${text}`),
    ];
    const body = samples
      .join('\n\n')
      .replace(/\$\{(?:\d:)?(.*?)\}/g, '$1')
      .replace(/(?<=youtube )address/, 'aqz-KE-bpKQ')
      .replaceAll('address', '293');
    const site = new TestSite({ [file]: post(body) }, { contact: { endpoint: '/_contact' } });
    const editor = await EditorClient.of((await serve(site)).address);
    expect((await editor.call('site')).blocks.sort()).toEqual(Object.keys(BLOCK_SAMPLES).sort());
    expect((await site.make()).problems.filter((problem) => !problem.includes('is missing'))).toEqual([]);
  });

  it('makes Markdown of pasted HTML', async () => {
    const { page } = await edit({ [file]: post('Start') });
    await markdownBox(page).press('Control+End');
    await sendTransfer(page, 'paste', {
      'text/plain': 'x',
      'text/html':
        '<!--c--><b style="font-weight:normal"><h2>Head</h2><p><span style="font-weight:700">Bold </span>*star* 10<sup>6</sup> <span style="text-decoration:line-through">out</span> %%a%% {# b #} $1$ <a href="javascript:x">no</a> <a href="https://example.com">yes</a><script>alert(1)</script></p><table><tr><th>A<tr><td><p>1</p><p>2</p></table></b>',
    });
    await sendTransfer(page, 'paste', {
      'text/plain': '_as typed_',
      'text/html': '<span style="color:red">_as typed_</span>',
    });
    expect(await typedText(page)).toBe(
      'Start\n\n## Head\n\n**Bold** \\*star\\* 10<sup>6</sup> ~~out~~ \\%%a\\%% \\{# b #} \\$1\\$ no [yes](https://example.com)\n\n| A   |\n| --- |\n| 1 2 |\n\n_as typed_',
    );
    await shownPage(page).getByText('%%a%% {# b #} $1$').waitFor();
  });

  it('takes pasted and dropped files', async () => {
    const { page, site } = await edit({ [file]: post('Start\n\nEnd') });
    await markdownBox(page).press('Control+End');
    const inline = (await picture(8, 8).png().toBuffer()).toString('base64');
    await sendTransfer(page, 'paste', {
      'text/html': `<img alt="In" src="data:image/png;base64,${inline}">`,
    });
    await markdownBox(page).getByText('![In](picture.png)').waitFor();
    await sendTransfer(page, 'paste', {}, [['fake.png', [...Buffer.from('<script>')]]]);
    await page.getByRole('alert').getByText('no picture or sound').waitFor();
    for (const [type, name, bytes] of [
      ['paste', 'image.png', await picture(9, 9).jpeg().toBuffer()],
      ['drop', 'Chord.mp3', readFileSync('posts/pictures/chord.mp3')],
    ]) {
      await sendTransfer(page, type, {}, [[name, [...bytes]]]);
      await page.getByRole('dialog').getByLabel('Description').fill('A "thing"');
      await page.keyboard.press('Enter');
      await page.getByRole('dialog').waitFor({ state: 'detached' });
    }
    await shownPage(page).locator('audio').waitFor();
    await saveWithKeys(page);
    expect(textIn(site, file)).toMatch(
      /\nStart\n\n:::audio chord.mp3 title="A ”thing”"\n\nEnd\n!\[In\]\(picture.png\)\n\n!\[A "thing"\]\(image.jpg\)/,
    );
  });

  it('scrolls the page with the text, and the text with the page', async () => {
    const sections = Array.from(
      { length: 40 },
      (_, index) => `## Part ${index}\n\n${index < 20 ? '[ref]: /x\n'.repeat(6) : ':::spacer large'}`,
    );
    const { page } = await edit({ [file]: post(sections.join('\n\n')) });
    const listVisibleParts = (locator) =>
      locator.evaluateAll((elements) =>
        elements
          .filter(
            (element) =>
              element.getBoundingClientRect().top > 0 && element.getBoundingClientRect().top < innerHeight,
          )
          .map((element) => /Part \d+/.exec(element.textContent)[0]),
      );
    for (const [x, distance, gone] of [
      [200, 2500, 'Part 5'],
      [900, 3000, 'Part 20'],
    ]) {
      await page.mouse.move(x, 500, { steps: 3 });
      await page.mouse.wheel(0, distance);
      await until(async () => {
        const text = await listVisibleParts(page.locator('.cm-line', { hasText: 'Part' }));
        const shown = await listVisibleParts(shownPage(page).locator('h2'));
        return (
          ![...text, ...shown].includes(gone) &&
          !text.includes('Part 0') &&
          text.some((name) => shown.includes(name))
        );
      });
    }
    expect(await page.locator('.text-scroller').evaluate(({ scrollTop }) => scrollTop)).toBeGreaterThan(3000);
  });

  for (const engine of ['commonmark', 'showdown']) {
    it(`opens and moves blocks on the page, with ${engine}, and undoes all of it`, async () => {
      const blocks = [
        'First words.',
        ':::note\nA note.\n\nMore.\n:::',
        '<!-- unseen -->',
        '```js\nlet a;\n```',
        'Last words.',
      ];
      const joinBlocks = (...order) => `${order.map((index) => blocks[index] ?? index).join('\n\n')}\n`;
      const { page, errors } = await edit(
        { [file]: post(joinBlocks(0, 1, 2, 3, 4).trim()) },
        { markdown: { engine } },
      );
      await page.setViewportSize({ width: 1280, height: 1000 });
      await page.getByRole('button', { name: 'Edit on the page' }).click();
      const block = (name) => page.getByRole('option', { name });
      await block('Last words').waitFor();
      const outline = await block('let a').boundingBox();
      const real = await shownPage(page).locator('pre').boundingBox();
      expect(Math.abs(outline.y + outline.height - real.y - real.height)).toBeLessThan(3);

      await block('A note').click();
      await markdownBox(page, 'This block').waitFor();
      expect(await markdownBox(page, 'This block').locator('.cm-line').allTextContents()).toEqual(
        blocks[1].split('\n'),
      );
      expect(await violations(page)).toEqual([]);
      await page.keyboard.press('Escape');
      for (const key of ['ArrowUp', 'Enter']) await page.keyboard.press(key);
      await markdownBox(page, 'This block').pressSequentially(' Added.');
      await shownPage(page).getByText('First words. Added.').waitFor();
      for (const key of ['Escape', 'Alt+ArrowDown', 'Alt+ArrowDown']) await page.keyboard.press(key);
      await showsText(page, joinBlocks(1, 2, 3, 'First words. Added.', 4));

      await page.locator('[role=option]:nth-child(3)[aria-label*="Added"]').waitFor();
      await block('Last words').dragTo(block('A note'), { targetPosition: { x: 30, y: 4 } });
      await showsText(page, joinBlocks(4, 1, 2, 3, 'First words. Added.'));
      while ((await page.getByRole('button', { name: 'Undo' }).getAttribute('aria-disabled')) === 'false') {
        await page.keyboard.press('Control+z', { delay: 50 });
      }
      await showsText(page, joinBlocks(0, 1, 2, 3, 4));
      await page.keyboard.press('Control+y');
      await shownPage(page).getByText('First words. A').waitFor();
      expect(errors).toEqual([]);
    });
  }
});
