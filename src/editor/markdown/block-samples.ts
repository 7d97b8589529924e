/** A menu entry's description, and the snippet that it inserts. `${1:…}` is a field, and Tab goes to the next one. */
export type Sample = [description: string, text: string];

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

const twoSections = (first: string, second: string, body = 'Text'): string =>
  `\n### \${1:${first}}\n\n\${2:${body}}\n\n### \${3:${second}}\n\n\${4:${body}}\n:::`;
export const TEXT_BODY = '\n${1:Text}\n:::';
const TITLE_AND_BODY = ' ${1:Title}\n${2:Text}\n:::';

/** Each snippet is the text that follows `:::name`. */
export const BLOCK_SAMPLES: Record<string, Sample> = {
  note: ['An alert', TEXT_BODY],
  tip: ['An alert', TEXT_BODY],
  important: ['An alert', TEXT_BODY],
  warning: ['An alert', TEXT_BODY],
  caution: ['An alert', TEXT_BODY],
  info: ['An alert', TEXT_BODY],
  danger: ['An alert', TEXT_BODY],
  details: ['Folded away', TITLE_AND_BODY],
  theorem: ['Numbered', TITLE_AND_BODY],
  lemma: ['Numbered', TITLE_AND_BODY],
  definition: ['Numbered', TITLE_AND_BODY],
  corollary: ['Numbered', TITLE_AND_BODY],
  proof: ['Of a theorem', TEXT_BODY],
  tabs: ['A tab for each heading', twoSections('First', 'Second')],
  steps: ['Numbered steps', twoSections('First', 'Second')],
  timeline: ['Dates and what happened', twoSections('2024: First', '2025: Second')],
  faq: ['Questions that fold', twoSections('A question?', 'Another?', 'The answer')],
  quote: ['With who said it', '\n${1:Words}\n\n— ${2:Name}\n:::'],
  comparison: [
    'A table of yes and no',
    '\n| ${1:Feature} | ${2:This} | ${3:That} |\n| --- | --- | --- |\n| ${4:One} | yes | no |\n:::',
  ],
  hero: ['The top of a page', '\n## ${1:Heading}\n\n${2:Text}\n\n[${3:A button}](${4:/})\n:::'],
  cards: ['A card for each heading', twoSections('First', 'Second')],
  features: ['A grid', twoSections('First', 'Second')],
  team: ['A grid of people', twoSections('Name', 'Name', 'Role')],
  stats: ['Large numbers', twoSections('12', '34', 'What it counts')],
  pricing: ['Plans side by side', twoSections('Small', 'Large', 'Price')],
  testimonials: ['What people say', twoSections('Name', 'Name', 'Words')],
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
