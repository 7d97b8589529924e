/** A post's text. `front` is YAML; it gets a title and a date unless it has them. */
export function post(body = 'Text.', front = '') {
  const usual = [
    /^title:/im.test(front) ? '' : 'title: A title\n',
    /^date:/im.test(front) ? '' : 'date: 2024-01-15\n',
  ];
  return `---\n${front && `${front}\n`}${usual.join('')}---\n${body}\n`;
}
