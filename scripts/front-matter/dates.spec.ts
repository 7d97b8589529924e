import fc from 'fast-check';
import { instantOf, parseDate } from './dates.js';

describe('dates', () => {
  for (const [written, expected] of Object.entries({
    '2024-01-15': '2024-01-15',
    '2017-2-5': '2017-02-05',
    '2024/01/15': '2024-01-15',
    '15.01.2024': '2024-01-15',
    'Jan 15, 2024': '2024-01-15',
    '15 January 2024': '2024-01-15',
    '2024-01-15T23:30:00Z': '2024-01-15T23:30:00+00:00',
    '2013-05-06 02:12:52 +0200': '2013-05-06T02:12:52+02:00',
    '2024-01-15 09:30': '2024-01-15T09:30:00+01:00',
    '2024-07-15 09:30': '2024-07-15T09:30:00+02:00',
  })) {
    it(`reads ${written}`, () => expect(parseDate(written, 'Europe/Berlin')).toEqual({ iso: expected }));
  }

  for (const [written, fault] of Object.entries({
    '03/04/2024': 'ambiguous',
    '2023-02-31': 'impossible',
    '2024-01-15 25:00': 'impossible',
    soon: 'unreadable',
  })) {
    it(`finds ${written} ${fault}`, () => expect(parseDate(written, 'UTC')).toEqual({ fault }));
  }

  it("keeps the author's day and the moment, in any zone and wording", () => {
    const moment = fc.date({ min: new Date('1990-01-01'), max: new Date('2037-01-01'), noInvalidDate: true });
    fc.assert(
      fc.property(
        moment,
        fc.constantFrom('UTC', 'America/Los_Angeles', 'Asia/Kolkata', 'Pacific/Auckland'),
        (date, timeZone) => {
          const day = date.toLocaleDateString('sv', { timeZone });
          for (const language of ['en-US', 'en-GB'])
            expect(
              parseDate(date.toLocaleDateString(language, { timeZone, dateStyle: 'long' }), timeZone),
            ).toEqual({ iso: day });
          expect(instantOf(parseDate(date.toISOString(), timeZone).iso, timeZone)).toBe(Number(date));
          const onClock = date.toLocaleString('sv', { timeZone });
          expect(new Date(parseDate(onClock, timeZone).iso).toLocaleString('sv', { timeZone })).toBe(onClock);
        },
      ),
      { seed: 2 },
    );
  });
});
