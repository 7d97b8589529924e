import { fromHtml } from 'hast-util-from-html';
import { defaultSchema, sanitize, type Schema } from 'hast-util-sanitize';
import { toHtml } from 'hast-util-to-html';

const githubAttributes = defaultSchema.attributes ?? {};
const withoutClassRules = Object.entries(githubAttributes).map(
  ([tag, rules]) => [tag, rules.filter((rule) => rule[0] !== 'className')] as const,
);
const PLAYER_ATTRIBUTES = ['src', 'controls', 'loop', 'muted', 'preload', 'poster', 'playsInline'];

/** GitHub's rules, and what a blog needs beyond them: classes, figures, players and embeds. */
const schema: Schema = {
  ...defaultSchema,
  allowComments: true,
  clobber: [],
  strip: ['script', 'style'],
  tagNames: [
    ...(defaultSchema.tagNames ?? []),
    ...'abbr aside audio caption cite figcaption figure iframe mark small time track u video'.split(' '),
  ],
  protocols: {
    ...defaultSchema.protocols,
    href: ['http', 'https', 'mailto', 'tel'],
    poster: ['http', 'https'],
  },
  attributes: {
    ...Object.fromEntries(withoutClassRules),
    '*': [...(githubAttributes['*'] ?? []).filter((name) => name !== 'name'), 'className', 'data*'],
    a: ['href', 'name', 'ariaLabel'],
    audio: PLAYER_ATTRIBUTES,
    video: PLAYER_ATTRIBUTES,
    source: ['src', 'srcSet', 'type'],
    track: ['src', 'kind', 'srcLang'],
    iframe: [['src', /^https:\/\//], 'allowFullScreen'],
  },
};

/** What a browser acts on in any element. A component's other attributes are only its inputs. */
const ACTIVE_ATTRIBUTE = /^(?:on|style$|is$|autofocus$|contenteditable$|popover|nonce$|ng)/i;

type Node = ReturnType<typeof fromHtml> | ReturnType<typeof fromHtml>['children'][number];

function collectInputNames(node: Node, tags: string[]): string[] {
  if (!('children' in node)) return [];
  const own = node.type === 'element' && tags.includes(node.tagName) ? Object.keys(node.properties) : [];
  return [
    ...own.filter((name) => !ACTIVE_ATTRIBUTE.test(name)),
    ...node.children.flatMap((child) => collectInputNames(child, tags)),
  ];
}

/** @param components are the tags of the components that the owner allows. */
export function sanitizeHtml(html: string, components: string[]): string {
  const tree = fromHtml(html, { fragment: true });
  const inputs = components.length > 0 ? [...new Set(collectInputNames(tree, components))] : [];
  const inputsByTag = Object.fromEntries(components.map((tag) => [tag, inputs]));
  const schemaWithComponents = {
    ...schema,
    tagNames: [...(schema.tagNames ?? []), ...components],
    attributes: { ...schema.attributes, ...inputsByTag },
  };
  return toHtml(sanitize(tree, schemaWithComponents));
}
