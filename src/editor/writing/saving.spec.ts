// Outside an Angular build, the router can be imported only once the compiler is loaded.
import '@angular/compiler';
import { computed, Injector, signal, ɵChangeDetectionScheduler, ɵEffectScheduler } from '@angular/core';
import { Router } from '@angular/router';
import { setImmediate } from 'node:timers/promises';
import { Api, UnreachableError } from '../server/api';
import { ChangeFeed } from '../server/change-feed';
import { Notices } from '../shell/notices';
import { UnsavedTexts } from '../unsaved/unsaved-texts';
import { FormEdits } from './form-edits';
import { joinHeadAndBody } from './head-and-body';
import { OpenPost } from './open-post';
import { PostText } from './post-text';

const HEAD = '---\ndraft: true\n---\n';
const versionOf = (text) => ({ text, hash: text && `hash of ${text}` });

function split(text) {
  const head = /^---\n[^]*?---\n/.exec(text)?.[0] ?? '';
  return { head, body: text.slice(head.length) };
}

/** The real `PostText` needs a DOM for its text box. */
class FakePostText {
  readonly headAndBody = signal({ head: '', body: '' });
  head = () => this.headAndBody().head;
  body = () => this.headAndBody().body;
  readonly fullText = computed(() => joinHeadAndBody(this.headAndBody()));
  start = (headAndBody) => this.headAndBody.set(headAndBody);
  replace = this.start;
  replaceFullText = async (text) => this.replace(split(text));
  typeBody = (body) => this.replace({ head: this.head(), body });
}

describe('an open post', () => {
  let fileText;
  /** The server's answer to each call. A spec may replace any of them. */
  let server;
  let unsavedTexts;
  let notifyOfChange;
  let post;
  let text;
  let edits;
  let notices;

  const open = () => post.open('posts/a.md', []);
  const failAsIfDown = () => Promise.reject(new UnreachableError('The server is down.'));

  async function changeFile(newText) {
    fileText = newText;
    notifyOfChange();
    await setImmediate();
  }

  beforeEach(() => {
    jasmine.clock().install();
    fileText = `${HEAD}One`;
    server = {
      open: () => ({ version: versionOf(fileText), copies: [] }),
      split: ({ text }) => split(text),
      setField: ({ text, name, value }) => split(text.replace('\n---\n', `\n${name}: ${value}\n---\n`)),
      save({ text }) {
        fileText = text;
        return { version: versionOf(text), outcome: 'saved' };
      },
    };
    unsavedTexts = jasmine.createSpyObj({
      abandoned: Promise.resolve([]),
      claim: undefined,
      storeInBrowser: true,
      storeOnServer: Promise.resolve(true),
      drop: Promise.resolve(true),
    });
    const listen = (listener) => {
      notifyOfChange = listener;
    };
    const injector = Injector.create({
      providers: [
        ...[FormEdits, Notices, OpenPost].map((Service) => ({
          provide: Service,
          useFactory: () => new Service(),
        })),
        { provide: Api, useValue: { call: async (name, argument) => server[name](argument) } },
        { provide: ChangeFeed, useValue: { listen } },
        { provide: PostText, useValue: new FakePostText() },
        { provide: Router, useValue: jasmine.createSpyObj(['navigate']) },
        { provide: UnsavedTexts, useValue: unsavedTexts },
        // Effects never run here, so the specs call `backUp` themselves.
        { provide: ɵChangeDetectionScheduler, useValue: jasmine.createSpyObj(['notify']) },
        { provide: ɵEffectScheduler, useValue: jasmine.createSpyObj(['add', 'schedule', 'remove']) },
      ],
    });
    post = injector.get(OpenPost);
    text = injector.get(PostText);
    edits = injector.get(FormEdits);
    notices = injector.get(Notices);
  });

  afterEach(() => jasmine.clock().uninstall());

  it("can't be opened without a file or unsaved text", async () => {
    fileText = '';
    await expectAsync(open()).toBeRejectedWithError(/There is no file posts\/a.md/);
  });

  it('starts with the text that a closed tab has left', async () => {
    unsavedTexts.abandoned.and.resolveTo([
      { id: '1', text: `${HEAD}Left`, base: versionOf(fileText), time: 5 },
    ]);
    await open();
    expect(text.body()).toBe('Left');
    expect(post.recoveredTextTime()).toBe(5);
  });

  describe('that is saved', () => {
    beforeEach(async () => {
      await open();
      text.typeBody('Two');
    });

    it('is unsaved only until then', async () => {
      expect(post.isUnsaved()).toBeTrue();
      await post.save();
      expect(post.isUnsaved()).toBeFalse();
    });

    it('stays unsaved if the author types during the save', async () => {
      const { save } = server;
      server.save = (argument) => {
        text.typeBody('Three');
        return save(argument);
      };
      await post.save();
      expect(text.body()).toBe('Three');
      expect(post.isUnsaved()).toBeTrue();
    });

    it('stays unsaved, and says so, if the server is down', async () => {
      server.save = failAsIfDown;
      await post.save();
      expect(post.isUnsaved()).toBeTrue();
      expect(notices.current().text).toBe('Not saved, but your text is kept. The server is down.');
    });

    it('includes a form value that was still pending', async () => {
      edits.set('title', 'New');
      await post.save();
      expect(fileText).toBe('---\ndraft: true\ntitle: New\n---\nTwo');
    });

    it('keeps showing the warning about a file that came back as a draft', async () => {
      const version = versionOf('---\ndraft: true\nother: key\n---\nTwo');
      server.save = () => ({ version, outcome: 'recreated', privacyWarning: 'It is a draft.' });
      await post.save();
      expect(text.fullText()).toBe(version.text);
      expect(notices.current().text).toBe('Saved. The file was gone, and is back. It is a draft.');
    });

    it('shows the warning about a restored version', async () => {
      await post.save('It stays a draft.');
      expect(notices.current().text).toBe('Saved. It stays a draft.');
    });

    for (const [result, notice] of [
      [{}, undefined],
      [{ outcome: 'recreated' }, 'Saved. The file was gone, and is back.'],
      [{ linkNote: 'Links followed.' }, 'Saved. Links followed.'],
      [{ linkNote: 'Links followed.', linkWarning: 'One did not.' }, 'Saved. One did not.'],
    ]) {
      it(`has the right notice for the result ${JSON.stringify(result)}`, async () => {
        const { save } = server;
        server.save = (argument) => ({ ...save(argument), ...result });
        await post.save();
        expect(notices.current()?.text).toBe(notice);
      });
    }
  });

  describe('whose file changes', () => {
    beforeEach(open);

    it('shows the new text if it has no changes of its own', async () => {
      await changeFile(`${HEAD}Theirs`);
      expect(text.body()).toBe('Theirs');
      expect(post.isUnsaved()).toBeFalse();
    });

    it('shows the merged text, which is unsaved', async () => {
      server.merge = () => ({ text: `${HEAD}Both` });
      text.typeBody('Mine');
      await changeFile(`${HEAD}Theirs`);
      expect(text.body()).toBe('Both');
      expect(post.isUnsaved()).toBeTrue();
    });

    it('keeps both texts if they conflict', async () => {
      server.merge = () => ({});
      text.typeBody('Mine');
      await changeFile(`${HEAD}Theirs`);
      expect(text.body()).toBe('Mine');
      expect(post.conflictingText()).toBe(`${HEAD}Theirs`);
    });

    it('keeps its text if the file is deleted', async () => {
      await changeFile('');
      expect(post.isGone()).toBeTrue();
      expect(text.body()).toBe('One');
    });

    it("keeps only the front matter when a deleted file's text is discarded", async () => {
      await changeFile('');
      await post.discard();
      expect(text.fullText()).toBe(HEAD);
      expect(await post.save()).toBeUndefined();
    });
  });

  describe('with a value in its form', () => {
    beforeEach(open);

    it('applies each keystroke to the text from before the first', async () => {
      for (const value of ['N', 'Ne', 'New']) {
        edits.set('title', value);
        await edits.flush();
      }
      expect(text.head()).toBe('---\ndraft: true\ntitle: New\n---\n');
    });

    it('keeps the value pending while the server is down', async () => {
      server.setField = failAsIfDown;
      edits.set('title', 'New');
      await expectAsync(edits.flush()).toBeRejected();
      expect(edits.pending().get('title')).toBe('New');
      expect(post.isUnsaved()).toBeTrue();
    });

    it('drops a value that the server refuses, and says why', async () => {
      server.setField = () => Promise.reject(new Error('That is no date.'));
      edits.set('date', 'soon');
      await edits.flush();
      expect(edits.pending().size).toBe(0);
      expect(notices.current().text).toBe('That is no date.');
    });
  });

  describe('with unsaved text', () => {
    beforeEach(async () => {
      await open();
      text.typeBody('Two');
    });

    it('backs it up in the browser at once, and on the server after a pause', () => {
      post.backUp();
      expect(unsavedTexts.storeInBrowser).toHaveBeenCalledWith(
        jasmine.objectContaining({ text: `${HEAD}Two` }),
      );
      expect(unsavedTexts.storeOnServer).not.toHaveBeenCalled();
      jasmine.clock().tick(400);
      expect(unsavedTexts.storeOnServer).toHaveBeenCalledTimes(1);
    });

    it('is at risk in a full browser, until the server has the text', async () => {
      unsavedTexts.storeInBrowser.and.returnValue(false);
      post.backUp();
      expect(post.backup.isAtRisk).toBeTrue();
      jasmine.clock().tick(400);
      await setImmediate();
      expect(post.backup.isAtRisk).toBeFalse();
    });

    it('removes the backup once the text is saved', async () => {
      post.backUp();
      await post.save();
      post.backUp();
      expect(unsavedTexts.drop).toHaveBeenCalledTimes(1);
    });
  });
});
