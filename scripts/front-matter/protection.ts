import { isRecord } from '../config/is-record.js';
import { asFlag, asText, normalizeKey, type Field, type KeyReader } from './key-reader.js';

const SECRET = /^(?:post|page|encrypt|staticrypt)?(?:passwords?|passwd|passphrase|passcode)$/;
const PRIVATE_IF_YES =
  /^(?:is)?(?:private|protected|passwordprotected|encrypt|encrypted|confidential|membersonly|subscribersonly|paywall|paywalled|loginrequired|requireslogin|requiresauth)$/;
const PRIVATE_IF_NO = /^(?:public|ispublic|ispublished|dgpublish|routable)$/;
const AUDIENCE = /^(?:visibility|access|audience|status|poststatus)$/;
const NOT_EVERYONE =
  /^(?:private|protected|password(?:[-_ ]?protected)?|secret|internal|restricted|members?(?:[-_ ]?only)?|subscribers?|(?:only[-_ ]?)?paid|tiers|trash(?:ed)?|auto-draft)$/i;
/** Hugo and Zola keep a theme's keys in these, and plugins theirs in a table of their own. */
const TABLE = /^(?:params|extra|taxonomies|encrypt|encryption|protect|protection|access)$/;

const isSet = (value: unknown): boolean =>
  Array.isArray(value) || isRecord(value)
    ? Object.keys(value).length > 0
    : !/^(?:false)?$/i.test(asText(value) ?? '');

function protects(key: string, value: unknown): boolean {
  const name = normalizeKey(key);
  if (SECRET.test(name)) return isSet(value);
  if (isRecord(value))
    return (
      // Grav lists the rights that a reader needs, such as `site.login`.
      (name === 'access' && /"(?:site|admin)[."]/.test(JSON.stringify(value))) ||
      (TABLE.test(name) && Object.entries(value).some(([inner, held]) => protects(inner, held)))
    );
  // Some plugins take the password itself in the place of `true`.
  if (PRIVATE_IF_YES.test(name)) return isSet(value) && asFlag(value) !== false;
  if (PRIVATE_IF_NO.test(name)) return asFlag(value) === false;
  const text = asText(value) ?? '';
  if (name === 'secret') return /^(?:true|yes)$/i.test(text);
  // A talk's audience or a project's status may be anything.
  if (name === 'audience') return /^only[-_]/i.test(text);
  if (name === 'poststatus') return text !== '' && !/^publish|^future$/i.test(text);
  return AUDIENCE.test(name) && NOT_EVERYONE.test(text);
}

/** The key by which another tool kept a post from the public. All such keys leave `meta`, as they may hold a password. */
export function readProtection(keys: KeyReader): Omit<Field<unknown>, 'value'> | undefined {
  const [first] = keys
    .peekEveryKey()
    .filter(({ key, value }) => protects(key, value))
    .map((field) => keys.take(field));
  return first && { key: first.key, line: first.line };
}
