import { ApplicationRef, ChangeDetectionStrategy, Component, ErrorHandler } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRouter } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { providePostfoldTesting } from '../../test-bed';
import {
  blogRoutes,
  CardComponent,
  injectEntry,
  injectPosts,
  injectSite,
  PostBodyDirective,
  postfoldRoutes,
  providePostfold,
  SearchButtonComponent,
  TocComponent,
} from '../index';
import { SearchClient } from '../search/search-client';

@Component({
  imports: [CardComponent, PostBodyDirective, SearchButtonComponent, TocComponent],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h1>{{ site.settings().title }}</h1>
    <pf-search-button />
    <pf-toc />
    <div [pfPostBody]="'<h2 id=a>A</h2><pre><code>b</code></pre>'"></div>
    @for (post of posts().take(2).all(); track post.url) {
      <pf-card [card]="post" />
    }
  `,
})
class HomeComponent {
  protected readonly site = injectSite();
  protected readonly posts = injectPosts();
}

const POSTS = [
  { meta: { title: 'Early spring', date: '2026-03-20' }, html: '<p>Buds.</p>' },
  { meta: { title: 'Winter' }, url: '/notes/cold' },
  { meta: { title: 'Autumn' } },
];

describe('the blog in TestBed', () => {
  let handleError;

  function configure(...providers) {
    TestBed.configureTestingModule({
      providers: [...providers, { provide: ErrorHandler, useValue: { handleError } }],
    });
  }

  function showHome() {
    const fixture = TestBed.createComponent(HomeComponent);
    fixture.detectChanges();
    return fixture.nativeElement;
  }

  beforeEach(() => {
    handleError = jasmine.createSpy('handleError');
    spyOn(window, 'fetch').and.rejectWith(new Error('No network.'));
  });

  afterEach(async () => {
    await TestBed.inject(ApplicationRef).whenStable();
    expect(window.fetch).not.toHaveBeenCalled();
    expect(handleError).not.toHaveBeenCalled();
  });

  it('has no posts if nothing is provided', () => {
    configure();
    expect(showHome().querySelector('pf-card')).toBeNull();
  });

  for (const [name, routes] of [
    ['a host app', blogRoutes('blog')],
    ['an app that is only the blog', postfoldRoutes],
  ] as const)
    it(`finds no page with the providers of ${name}`, async () => {
      configure(provideRouter(routes), providePostfold());
      const harness = await RouterTestingHarness.create('/blog/a');
      await harness.navigateByUrl('/blog/b');
      expect(harness.routeNativeElement?.querySelector('pf-not-found')).toBeTruthy();
    });

  it('shows the given posts at the first change detection', () => {
    configure(providePostfoldTesting({ posts: POSTS }));
    const links = [...showHome().querySelectorAll('pf-card a')];
    expect(links.map((link) => link.getAttribute('href'))).toEqual(['/blog/early-spring', '/notes/cold']);
  });

  it('has the current post as its entry', () => {
    configure(providePostfoldTesting({ current: POSTS[1] }));
    expect(TestBed.runInInjectionContext(injectEntry)()?.url).toBe('/notes/cold');
  });

  it('opens a given post at its URL', async () => {
    configure(provideRouter(blogRoutes('blog')), providePostfoldTesting({ posts: POSTS }));
    const harness = await RouterTestingHarness.create('/blog/early-spring');
    expect(harness.routeNativeElement?.querySelector('.prose')?.textContent).toBe('Buds.');
  });

  it('searches the titles of the given posts', async () => {
    configure(providePostfoldTesting({ posts: POSTS }));
    const results = await TestBed.inject(SearchClient).search('SPRING', 10);
    expect(results?.hits.map(({ path }) => path)).toEqual(['/blog/early-spring']);
  });
});
