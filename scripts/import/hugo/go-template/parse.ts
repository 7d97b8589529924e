import type { Values } from '../../foreign-site.js';

export type Term =
  | { kind: 'literal'; value: unknown }
  /** `.A.B`, `$x.A`, `name.A` or `(pipeline).A`. */
  | { kind: 'path'; start: string | Pipeline; fields: string[] };

export interface Pipeline {
  /** The variables that the pipeline's result is assigned to. */
  variables: string[];
  /** True for `:=`, false for `=`. */
  isDeclaration: boolean;
  commands: Term[][];
}

export interface ControlNode {
  kind: 'if' | 'with' | 'range';
  pipeline: Pipeline;
  body: TemplateNode[];
  otherwise: TemplateNode[];
}

export type TemplateNode = string | { kind: 'output'; pipeline: Pipeline } | ControlNode;

/** Literal text, or the words of one `{{ action }}`. */
type Token = string | string[];

const COMMENT = /\/\*[^]*?\*\//.source;
const ONE_LINE_STRING = /"(?:[^"\\\n]|\\.)*"/.source;
const RAW_STRING = /`[^`]*`/.source;
const CODE = `(?:${ONE_LINE_STRING}|${RAW_STRING}|[^"\`])*?`;
/** The groups are the left trim marker, the content and the right trim marker. */
const ACTION = new RegExp(String.raw`\{\{(-\s)?\s*(${COMMENT}|${CODE})\s*?(\s-)?\}\}`, 'g');

const STRING = /"(?:[^"\\]|\\.)*"/.source;
const CHARACTER = /'(?:[^'\\]|\\.)+'/.source;
const OPERATOR = /:?=|[|(,]/.source;
const CLOSING_WITH_FIELDS = /\)(?:\.\w+)*/.source;
const BARE_WORD = /[^\s|(),=:]+/.source;
const WORD = new RegExp(
  [STRING, RAW_STRING, CHARACTER, OPERATOR, CLOSING_WITH_FIELDS, BARE_WORD].join('|'),
  'g',
);

const CONSTANTS: Values = { true: true, false: false, nil: undefined };

function tokenize(template: string): Token[] {
  const tokens: Token[] = [];
  let position = 0;
  let trimsStart = false;
  const addText = (end: number, trimsEnd: boolean): void => {
    let text = template.slice(position, end);
    if (trimsStart) text = text.trimStart();
    tokens.push(trimsEnd ? text.trimEnd() : text);
  };
  for (const match of template.matchAll(ACTION)) {
    const [whole, leftTrim, action = '', rightTrim] = match;
    addText(match.index, leftTrim !== undefined);
    if (!action.startsWith('/*')) tokens.push(action.match(WORD) ?? []);
    position = match.index + whole.length;
    trimsStart = rightTrim !== undefined;
  }
  addText(template.length, false);
  return tokens;
}

function parseTerm(word: string): Term {
  if (word.startsWith('"')) return { kind: 'literal', value: JSON.parse(word.replace(/\t/g, '\\t')) };
  if (/^[`']/.test(word)) return { kind: 'literal', value: word.slice(1, -1) };
  if (/^-?\d/.test(word)) return { kind: 'literal', value: Number(word) };
  if (Object.hasOwn(CONSTANTS, word)) return { kind: 'literal', value: CONSTANTS[word] };
  const [start = '', ...fields] = word.split('.');
  return { kind: 'path', start: start || '.', fields: fields.filter(Boolean) };
}

/** Consumes the rest of `(pipeline).A.B`, after the opening bracket. */
function parseGroup(words: string[]): Term {
  const start = parsePipeline(words);
  const closing = words.shift() ?? '';
  return { kind: 'path', start, fields: closing.split('.').slice(1) };
}

/** Consumes words up to, but not including, a closing bracket. */
function parsePipeline(words: string[]): Pipeline {
  const operatorIndex = words.findIndex((word) => !/^\$\w*$|^,$/.test(word));
  const isAssignment = operatorIndex > 0 && /^:?=$/.test(words[operatorIndex] ?? '');
  const assignment = isAssignment ? words.splice(0, operatorIndex + 1) : [];
  const commands: Term[][] = [[]];
  while (words.length > 0 && !words[0]?.startsWith(')')) {
    const word = words.shift() ?? '';
    if (word === '|') commands.push([]);
    else commands.at(-1)?.push(word === '(' ? parseGroup(words) : parseTerm(word));
  }
  return {
    variables: assignment.filter((word) => word.startsWith('$')),
    isDeclaration: assignment.at(-1) === ':=',
    commands,
  };
}

/** Consumes the branches of a control structure and its `end`. */
function parseControl(kind: ControlNode['kind'], words: string[], tokens: Token[]): ControlNode {
  const pipeline = parsePipeline(words);
  const body = parseNodes(tokens);
  const [keyword, chained, ...rest] = tokens.shift() ?? [];
  if (keyword === undefined) throw new Error(`"${kind}" has no end`);
  if (chained === 'if' || chained === 'with') {
    return { kind, pipeline, body, otherwise: [parseControl(chained, rest, tokens)] };
  }
  if (keyword !== 'else') return { kind, pipeline, body, otherwise: [] };
  const otherwise = parseNodes(tokens);
  tokens.shift();
  return { kind, pipeline, body, otherwise };
}

function parseAction(words: string[], tokens: Token[]): TemplateNode {
  const [keyword, ...rest] = words;
  if (keyword === 'define' || keyword === 'block') throw new Error(`it uses "${keyword}"`);
  if (keyword === 'if' || keyword === 'with' || keyword === 'range')
    return parseControl(keyword, rest, tokens);
  return { kind: 'output', pipeline: parsePipeline(words) };
}

const endsBranch = (token: Token | undefined): boolean =>
  Array.isArray(token) && (token[0] === 'end' || token[0] === 'else');

/** Consumes tokens up to, but not including, an `else` or an `end`. */
function parseNodes(tokens: Token[]): TemplateNode[] {
  const nodes: TemplateNode[] = [];
  while (tokens.length > 0 && !endsBranch(tokens[0])) {
    const token = tokens.shift() ?? '';
    nodes.push(typeof token === 'string' ? token : parseAction(token, tokens));
  }
  return nodes;
}

/** Parses as much of Go's template language as shortcodes use. */
export function parseGoTemplate(template: string): TemplateNode[] {
  return parseNodes(tokenize(template));
}
