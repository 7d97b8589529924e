import { Injector, runInInjectionContext } from '@angular/core';
import { Api } from '../server/api';
import { UnsavedTexts } from './unsaved-texts';

const unsaved = (fields = {}) => ({
  id: '1',
  file: 'a.md',
  text: 'Text',
  base: { text: '', hash: '' },
  time: 1,
  ...fields,
});

/** As in a browser, the stored items are the object's own properties. */
class FakeStorage {
  setItem(key, value) {
    this[key] = value;
  }

  removeItem(key) {
    delete this[key];
  }
}

describe('unsaved texts', () => {
  const realStorage = Object.getOwnPropertyDescriptor(globalThis, 'localStorage');
  let storage;
  let onServer;
  let texts;

  beforeEach(() => {
    storage = new FakeStorage();
    Object.defineProperty(globalThis, 'localStorage', { value: storage, configurable: true });
    onServer = new Map();
    const server = {
      unsaved: () => [...onServer.values()],
      keepUnsaved: (text) => onServer.set(text.id, text),
      dropUnsaved: ({ id }) => onServer.delete(id),
    };
    const api = { call: async (name, argument) => server[name](argument) };
    const injector = Injector.create({ providers: [{ provide: Api, useValue: api }] });
    texts = runInInjectionContext(injector, () => new UnsavedTexts());
  });

  afterEach(() => {
    delete globalThis.localStorage;
    if (realStorage) Object.defineProperty(globalThis, 'localStorage', realStorage);
  });

  it('are listed newest first, from the browser and the server', async () => {
    await texts.storeOnServer(unsaved({ id: 'old', time: 1 }));
    texts.storeInBrowser(unsaved({ id: 'new', time: 2 }));
    expect((await texts.all()).map(({ id }) => id)).toEqual(['new', 'old']);
  });

  it("have the later of two copies' text, under the file name that the server has", async () => {
    await texts.storeOnServer(unsaved({ file: 'renamed.md' }));
    texts.storeInBrowser(unsaved({ text: 'Later', time: 2 }));
    expect(await texts.all()).toEqual([unsaved({ file: 'renamed.md', text: 'Later', time: 2 })]);
  });

  it('are dropped from both places', async () => {
    texts.storeInBrowser(unsaved());
    await texts.storeOnServer(unsaved());
    await texts.drop('1');
    expect(await texts.all()).toEqual([]);
  });

  it('are only in memory while the browser is full and the server lacks them', async () => {
    spyOn(FakeStorage.prototype, 'setItem').and.throwError('Full');
    texts.storeInBrowser(unsaved());
    expect(texts.hasTextOnlyInMemory()).toBeTrue();
    await texts.storeOnServer(unsaved());
    expect(texts.hasTextOnlyInMemory()).toBeFalse();
  });

  describe('at a log-out', () => {
    const logOut = async () => texts.removeFromBrowser(await texts.sendAll());

    it('move from the browser to the server', async () => {
      texts.storeInBrowser(unsaved());
      await logOut();
      expect(Object.keys(storage)).toEqual([]);
      expect([...onServer.keys()]).toEqual(['1']);
    });

    it('are not written back by a tab that closes afterwards', async () => {
      texts.storeInBrowser(unsaved());
      await logOut();
      texts.storeInBrowser(unsaved());
      expect(Object.keys(storage)).toEqual([]);
    });

    it('stay in the browser if they have pending form values', async () => {
      texts.storeInBrowser(unsaved({ fields: [['title', 'New']] }));
      await logOut();
      expect(Object.keys(storage)).toEqual(['unsaved 1']);
    });
  });
});
