import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { useEditor } from '../../../testing/editor.js';
import { post, TestSite } from '../../../testing/site.js';

describe('saving an empty text', () => {
  const start = useEditor();

  it('does not bring back a file that is gone', async () => {
    const site = new TestSite({ 'posts/a.md': post() });
    const editor = await start(site);
    await expectAsync(editor.edit('posts/gone.md', () => '\n')).toBeRejectedWithError(/nothing to save/);
    expect(existsSync(join(site.root, 'posts/gone.md'))).toBeFalse();
  });
});
