import { MemorySite } from '../../../testing/memory-site.js';

describe('posts with one name and several dates', () => {
  /** Builds posts named `DATE-review.md`, and lists the pages that each English page names as its Dutch version. */
  async function findDutchVersions(english, dutch, frontMatters = {}) {
    const fileOf = (date, ending) => [
      `posts/${date}-review${ending}`,
      `---\ntitle: Review\nslug: r${date}\n${frontMatters[date + ending] ?? ''}\n---\nText.`,
    ];
    const files = [
      ...english.map((date) => fileOf(date, '.md')),
      ...dutch.map((date) => fileOf(date, '.nl.md')),
    ];
    const config = { site: { url: 'https://example.com' }, languages: { nl: {} } };
    const site = await new MemorySite(Object.fromEntries(files), config).make();
    return english.map(
      (date) => /\/nl\/blog\/r([\d-]+)/.exec(JSON.stringify(site.entry(`/blog/r${date}`)))?.[1],
    );
  }
  const YEARS = ['2023-12-31', '2024-12-31'];

  it('are each paired with the translation of their date', async () => {
    expect(await findDutchVersions(YEARS, YEARS)).toEqual(YEARS);
  });

  it('leave a translation to the older post if it has that date', async () => {
    expect(await findDutchVersions(YEARS, ['2023-12-31'])).toEqual(['2023-12-31', undefined]);
  });

  it('are paired with a translation of another date', async () => {
    expect(await findDutchVersions(['2024-12-31'], ['2025-01-02'])).toEqual(['2025-01-02']);
    expect(await findDutchVersions(YEARS, ['2025-01-02'])).toEqual([undefined, '2025-01-02']);
  });

  it('are paired in order if no translation has their date', async () => {
    const later = ['2024-01-02', '2025-01-02'];
    expect(await findDutchVersions(YEARS, later)).toEqual(later);
  });

  it("do not share one post's translationKey", async () => {
    expect(await findDutchVersions(YEARS, YEARS, { '2024-12-31.md': 'translationKey: k' })).toEqual(YEARS);
  });
});
