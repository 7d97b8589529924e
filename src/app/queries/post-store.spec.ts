import { ApplicationRef, PLATFORM_ID, TransferState } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { isSticky, LATEST_COUNT } from '../../model/latest';
import { PostQuery } from '../../model/query';
import { startApp } from '../../testing/app';
import { injectPosts } from '../content/inject-posts';
import { canAnswerFromLatest } from './from-latest';
import { runSteps, type Step } from './recorded-query';

const postsOf = (flags) => {
  const newest = flags.map(([sticky, tag], age) => ({
    url: `/${age}`,
    meta: { date: new Date(Date.UTC(2024, 0, 100 - age)).toISOString().slice(0, 10), sticky, tags: [tag] },
  }));
  return [...newest.filter(isSticky), ...newest.filter((post) => !isSticky(post))];
};
const latestOf = (posts) => posts.slice(0, posts.filter(isSticky).length + LATEST_COUNT);
const POSTS = postsOf(Array.from({ length: 40 }, (_, age) => [false, age % 10 === 0 ? 'rare' : 'usual']));
const FILES = { 'content/posts.json': POSTS, 'content/latest.json': latestOf(POSTS) };

async function answersOf(ask) {
  const posts = TestBed.runInInjectionContext(injectPosts);
  for (let round = 0; round < 3; round++) {
    ask(posts());
    await TestBed.inject(ApplicationRef).whenStable();
  }
  return ask(posts());
}

describe('queries in an app', () => {
  it('give from the latest posts only what all posts would', () => {
    const step = fc.oneof(
      fc.constantFrom<Step>(
        ['unlinked'],
        ['where', 'tags', 'a'],
        ['sort', 'date', 'desc'],
        ['sort', 'date', 'asc'],
        ['sort', 'url', 'desc'],
      ),
      fc.tuple(
        fc.constant('slice'),
        fc.integer({ min: -2, max: 4 }),
        fc.option(fc.integer({ min: -2, max: 14 }), { nil: undefined }),
      ),
    );
    const flags = fc.array(
      fc.tuple(
        fc.nat(9).map((number) => number === 0),
        fc.constantFrom('a', 'b'),
      ),
      { maxLength: 40, size: 'max' },
    );
    let shortened = 0;
    fc.assert(
      fc.property(flags, fc.array(step, { maxLength: 3 }), (given, first) => {
        const posts = postsOf(given);
        const steps = [...first, ['all']] as Step[];
        const linked = ['/0', '/2'];
        if (!canAnswerFromLatest(latestOf(posts), steps, linked)) return;
        if (latestOf(posts).length < posts.length) shortened++;
        expect(runSteps(new PostQuery(latestOf(posts), linked), steps)).toEqual(
          runSteps(new PostQuery(posts, linked), steps),
        );
      }),
      { seed: 1, numRuns: 1500 },
    );
    expect(shortened).toBeGreaterThan(100);
  });

  for (const [name, ask, fetched] of [
    ['the first three', (posts) => posts.take(3).all(), ['latest']],
    ['three that lie far apart', (posts) => posts.where('tags', 'rare').take(3).all(), ['latest', 'posts']],
    ['a page', (posts) => posts.paginate(3, 2), ['posts']],
  ] as const)
    it(`fetch no more than it takes for ${name}`, async () => {
      const read = await startApp(FILES);
      expect(await answersOf(ask)).toEqual(ask(new PostQuery(POSTS)));
      expect(read.calls.allArgs().flat().slice(1)).toEqual(fetched.map((file) => `content/${file}.json`));
    });

  it('carry only their answers from the server, and need no fetch for those', async () => {
    const ask = (posts) => [
      posts.slice(20, 22).all(),
      posts.paginate(2, 3),
      posts.where('tags', 'rare').groupBy('date', 'month'),
    ];
    TestBed.configureTestingModule({ providers: [{ provide: PLATFORM_ID, useValue: 'server' }] });
    await startApp(FILES);
    await answersOf(ask);
    const carried = JSON.parse(TestBed.inject(TransferState).toJson())['postfold-queries'];
    expect(carried.posts.length).toBe(7);

    TestBed.resetTestingModule();
    const read = await startApp(FILES);
    TestBed.inject(TransferState).set('postfold-queries' as never, carried as never);
    expect(ask(TestBed.runInInjectionContext(injectPosts)())).toEqual(ask(new PostQuery(POSTS)));
    expect(read.calls.allArgs().flat()).toEqual(['content/site.json']);
  });
});
