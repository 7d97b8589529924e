import { TestBed } from '@angular/core/testing';
import { Router } from '@angular/router';
import { show } from '../../testing/app';
import { PostComponent } from './post.component';

const none = { toc: [], bylines: [], terms: [], breadcrumbs: [], related: [], backlinks: [] };
const post = (html) => ({
  ...none,
  kind: 'post',
  url: '/a',
  article: true,
  meta: { title: 'A', language: 'en' },
  html,
});

describe('PostComponent', () => {
  it('shows the body as it is, and the next one in its place', async () => {
    const { set, all, texts } = await show(
      PostComponent,
      post('<h2 id="x">One</h2><div class="code-box"><pre>a</pre></div><iframe></iframe>'),
    );
    expect(all('iframe').length).toBe(1);
    expect(all('h2 .heading-link').length).toBe(1);
    expect(texts('button')).toEqual(['Copy']);
    await set(post('<p>Two</p>'));
    expect(texts('.prose')).toEqual(['Two']);
  });

  it('leaves the body alone when it has none to set', async () => {
    const { set, all } = await show(PostComponent, post('<p>One</p>'));
    const [paragraph] = all('.prose p');
    await set(post(undefined));
    expect(all('.prose p')[0]).toBe(paragraph);
  });

  it("runs an embed's script", async () => {
    const { texts } = await show(
      PostComponent,
      post('<p id="embed"></p><script>document.getElementById("embed").append("Ran")</script>'),
    );
    // The code that runs it is a lazy chunk.
    const { runScripts } = await import('./run-scripts');
    await new Promise((resolve) => setTimeout(resolve));
    expect(texts('#embed')).toEqual(['Ran']);
    await runScripts(document.querySelector('#embed')!.parentElement!);
    expect(texts('#embed')).toEqual(['Ran']);
  });

  it("gives the router only this site's pages", async () => {
    const others = [
      'href="/base/a.pdf"',
      'href="/other"',
      'href="/basement"',
      'href="https://a.example/base/b"',
      'href="/base/b" download',
      'href="/base/b" target="_blank"',
    ];
    const { all } = await show(
      PostComponent,
      post(
        ['href="/base/node-20.1/?a#b"', ...others].map((link) => `<a ${link}><code>x</code></a>`).join(''),
      ),
    );
    const navigate = spyOn(TestBed.inject(Router), 'navigateByUrl');
    for (const code of all('code')) {
      document.addEventListener('click', (event) => event.preventDefault(), { once: true });
      code.click();
    }
    expect(navigate.calls.allArgs().map(([route]) => route)).toEqual(['/node-20.1?a#b']);
  });
});
