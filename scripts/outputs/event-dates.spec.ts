import { MemorySite } from '../../testing/memory-site.js';
import { post } from '../../testing/post.js';

const CONFIG = {
  site: { url: 'https://example.com', timeZone: 'Europe/Berlin' },
  collections: { events: { events: true } },
  search: false,
};

describe('the dates in outputs', () => {
  let site: MemorySite;
  const eventLines = (name: string): string[] =>
    site
      .text('events/calendar.ics')
      .split('BEGIN:VEVENT')
      .find((event) => event.includes(`/events/${name}\r\n`))
      .split('\r\n');
  const endOf = (name: string) => eventLines(name).find((line) => line.startsWith('DTEND'));
  const structuredData = (url: string) =>
    JSON.parse(site.entry(url).head.tags.find(({ tag }) => tag === 'script').text);

  beforeAll(async () => {
    const event = (front: string) => post('Text.', front);
    site = await new MemorySite(
      {
        'posts/a.md': post('Text.', 'date: 2024-01-15 10:00\nlastModified: 2999-01-01\ntags: t'),
        'events/talk.md': event(
          'title: Talk\ndate: 2999-07-01 18:30\nendDate: 2999-07-01 20:00\nplace: Hall\ntags: t',
        ),
        'events/past.md': event('date: 2024-06-01 18:30'),
        'events/changed.md': event('date: 2999-07-01\nlastModified: 2024-02-01 12:00'),
        'events/updated.md': event('date: 2999-07-01'),
        'events/updated#2024-03-01.md': 'A new hall.',
        'events/instant.md': event('date: 2999-07-01 18:30\nendDate: 2999-07-01 18:30'),
        'events/backwards.md': event('date: 2999-07-02\nendDate: 2999-07-01'),
        'events/mistyped.md': event('date: 2998-07-02\nendDate: 1998-07-03'),
        'events/midnight.md': event('date: 2999-07-02 00:00\nendDate: 2999-07-01'),
        'events/abroad.md': event('date: 2999-07-02\nendDate: 2999-07-01 23:00 -08:00'),
      },
      CONFIG,
    ).make('site');
  });

  it('stamp an event with its last change', () =>
    expect(eventLines('changed')).toContain('DTSTAMP:20240201T110000Z'));
  it('stamp an event with its update', () =>
    expect(eventLines('updated')).toContain('DTSTAMP:20240229T230000Z'));
  for (const name of ['talk', 'past'])
    it(`stamp an event whose last change is unknown with the site's (${name})`, () =>
      expect(eventLines(name)).toContain('DTSTAMP:20240115T090000Z'));

  for (const name of ['instant', 'midnight'])
    it(`have no end that is the start (${name})`, () => expect(endOf(name)).toBeUndefined());
  for (const name of ['backwards', 'abroad'])
    it(`give an all-day event at least its day (${name})`, () =>
      expect(endOf(name)).toBe('DTEND;VALUE=DATE:29990703'));
  it('come with a warning where an event ends before it starts', () =>
    expect(site.problems).toContain(jasmine.stringMatching(/^events\/backwards.md:3: warning: .*before/)));

  it('keep an event with such an end among the upcoming ones', () =>
    expect(site.entry('/events').items[0].url).toBe('/events/mistyped'));

  for (const file of ['sitemap.xml', 'atom.xml', 'feed.xml', 'events/atom.xml', 'events/feed.xml'])
    it(`are not in the future in ${file}`, () =>
      expect(
        site.text(file).match(/<(?:lastmod|updated|published|pubDate|lastBuildDate)>[^<]*2999/g),
      ).toBeNull());
  it('are not in the future in dateModified', () =>
    expect(structuredData('/blog/a').dateModified).toBe('2024-01-15T10:00:00+01:00'));
  it("give the sitemap an event's last change", () =>
    expect(site.text('sitemap.xml')).toContain('/events/changed</loc>\n<lastmod>2024-02-01T12:00:00+01:00'));

  it('are those of an Event in its structured data', () =>
    expect(structuredData('/events/talk')).toEqual({
      '@context': 'https://schema.org',
      '@type': 'Event',
      name: 'Talk',
      description: 'Text.',
      url: 'https://example.com/events/talk',
      inLanguage: 'en',
      startDate: '2999-07-01T18:30:00+02:00',
      endDate: '2999-07-01T20:00:00+02:00',
      location: { '@type': 'Place', name: 'Hall', address: 'Hall' },
    }));
});
