import { readFileSync } from 'node:fs';
import { colorForBothSchemes, themeVariablesFor } from './palette.js';

describe("the diagrams' palette", () => {
  it('has the values of the style sheet', () => {
    const tokens = readFileSync('src/styles/tokens.css', 'utf8');
    const lightColors = Object.values(themeVariablesFor('light', 'pie')).flat();
    const darkColors = Object.values(themeVariablesFor('dark', 'pie')).flat();
    for (const [index, light] of lightColors.entries()) {
      const variable = /^var\(([\w-]+)/.exec(colorForBothSchemes(light, darkColors[index]))?.[1];
      if (variable) expect(tokens).toContain(`${variable}: light-dark(${light}, ${darkColors[index]});`);
    }
  });
});
