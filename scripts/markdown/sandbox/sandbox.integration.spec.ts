import { render } from '../../../testing/site.js';
import { runInSandbox } from './sandbox.js';

const hugeTable = (columns) => `\\begin{alignedat}{${columns}}a&b\\end{alignedat}`;
const formula = (tex) => ({ tex, isDisplay: true });

describe('a formula that would take the machine', () => {
  const RUNAWAYS = {
    'a huge number of columns': hugeTable(100_000_000),
    'macros that multiply each other': `\\def\\a{${'x'.repeat(3000)}}\\def\\b{${'\\a'.repeat(30)}}${'\\b'.repeat(30)}`,
  };
  for (const [name, tex] of Object.entries(RUNAWAYS)) {
    it(`by ${name} stays code, and the formulas around it are typeset`, async () => {
      const { html, problems } = await render(`$a$\n\n$$${tex}$$\n\n$b$`);
      expect(problems).toEqual([jasmine.stringMatching(/a\.md:7: warning: This TeX .*(?:256 MB|3 seconds)/)]);
      expect(html).toContain('<code>$$\\');
      expect(html.match(/<math/g)).toHaveSize(2);
    });
  }

  it('is not run a second time', async () => {
    const [first] = await runInSandbox('formula', [formula(hugeTable(100_000_000))]);
    const [, second] = await runInSandbox('formula', [formula('a'), formula(hugeTable(100_000_000))]);
    expect(second.failure).toBe(first.failure);
  });

  it("ends the work on a post's formulas when it is the third", async () => {
    const runaway = formula(hugeTable(100_000_000));
    const outcomes = await runInSandbox('formula', [runaway, runaway, formula('a'), runaway, formula('b')]);
    expect(outcomes[2].output).toContain('<math');
    expect(outcomes[4].failure.reason).toContain('too many others');
  });
});
