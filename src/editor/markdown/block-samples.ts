/** What it is, and its text. `${1:…}` is a place to type in, and Tab goes to the next. */
export type Sample = [about: string, text: string];

export const MARKDOWN_SAMPLES: Record<string, Sample> = {
  heading: ['A section', '## ${1:Heading}'],
  subheading: ['A part of a section', '### ${1:Heading}'],
  list: ['With bullets', '- ${1:Item}'],
  numbered: ['A list with numbers', '1. ${1:Item}'],
  tasks: ['A list with boxes', '- [ ] ${1:Task}'],
  code: ['A listing', '```${1:text}\n${2:code}\n```'],
  table: ['Rows and columns', '| ${1:Name} | ${2:Value} |\n| --- | --- |\n| ${3:One} | ${4:Two} |'],
  math: ['A formula in TeX', '$$\n${1:a^2 + b^2 = c^2}\n$$'],
  diagram: ['Drawn from Mermaid', '```mermaid\ngraph LR\n  ${1:Start} --> ${2:End}\n```'],
  rule: ['A line across', '***'],
};

const two = (first: string, second: string, below = 'Text'): string =>
  `\n### \${1:${first}}\n\n\${2:${below}}\n\n### \${3:${second}}\n\n\${4:${below}}\n:::`;
export const PLAIN_BLOCK = '\n${1:Text}\n:::';
const TITLED = ' ${1:Title}\n${2:Text}\n:::';

/** What follows `:::name`. */
export const BLOCK_SAMPLES: Record<string, Sample> = {
  note: ['An alert', PLAIN_BLOCK],
  tip: ['An alert', PLAIN_BLOCK],
  important: ['An alert', PLAIN_BLOCK],
  warning: ['An alert', PLAIN_BLOCK],
  caution: ['An alert', PLAIN_BLOCK],
  info: ['An alert', PLAIN_BLOCK],
  danger: ['An alert', PLAIN_BLOCK],
  details: ['Folded away', TITLED],
  theorem: ['Numbered', TITLED],
  lemma: ['Numbered', TITLED],
  definition: ['Numbered', TITLED],
  corollary: ['Numbered', TITLED],
  proof: ['Of a theorem', PLAIN_BLOCK],
  tabs: ['A tab for each heading', two('First', 'Second')],
  steps: ['Numbered steps', two('First', 'Second')],
  timeline: ['Dates and what happened', two('2024: First', '2025: Second')],
  faq: ['Questions that fold', two('A question?', 'Another?', 'The answer')],
  quote: ['With who said it', '\n${1:Words}\n\n— ${2:Name}\n:::'],
  comparison: [
    'A table of yes and no',
    '\n| ${1:Feature} | ${2:This} | ${3:That} |\n| --- | --- | --- |\n| ${4:One} | yes | no |\n:::',
  ],
  hero: ['The top of a page', '\n## ${1:Heading}\n\n${2:Text}\n\n[${3:A button}](${4:/})\n:::'],
  cards: ['A card for each heading', two('First', 'Second')],
  features: ['A grid', two('First', 'Second')],
  team: ['A grid of people', two('Name', 'Name', 'Role')],
  stats: ['Large numbers', two('12', '34', 'What it counts')],
  pricing: ['Plans side by side', two('Small', 'Large', 'Price')],
  testimonials: ['What people say', two('Name', 'Name', 'Words')],
  columns: ['Side by side', '\n${1:Left}\n\n---\n\n${2:Right}\n:::'],
  spacer: ['Room', ''],
  contact: ['A form', ''],
  picture: ['Small, wide or full', ' ${1:wide}\n![${2:Description}](${3:file.jpg})\n:::'],
  gallery: [
    'Pictures in a grid',
    '\n![${1:Description}](${2:first.jpg})\n![${3:Description}](${4:second.jpg})\n:::',
  ],
  youtube: ['A player', ' ${1:address} title="${2:Title}"'],
  vimeo: ['A player', ' ${1:address} title="${2:Title}"'],
  soundcloud: ['A player', ' ${1:address} title="${2:Title}"'],
  audio: ['A player', ' ${1:file.mp3} title="${2:Title}"'],
  video: ['A player', ' ${1:file.mp4} title="${2:Title}"'],
  posts: ['A list of posts', ' cards\nsort date desc\ntake ${1:3}\n:::'],
};
