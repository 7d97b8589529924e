import { isRecord } from '../config/is-record.js';
import { asFlag, asText, normalizeKey, type Field, type KeyReader } from './key-reader.js';

// These patterns match keys after `normalizeKey`.
const PASSWORD_KEY = /^(?:post|page|encrypt|staticrypt)?(?:passwords?|passwd|passphrase|passcode)$/;
const PRIVACY_WORDS = 'private|protected|passwordprotected|encrypt|encrypted|confidential';
const MEMBERSHIP_WORDS =
  'membersonly|subscribersonly|paywall|paywalled|loginrequired|requireslogin|requiresauth';
const PRIVATE_IF_YES = new RegExp(`^(?:is)?(?:${PRIVACY_WORDS}|${MEMBERSHIP_WORDS})$`);
const PRIVATE_IF_NO = /^(?:public|ispublic|ispublished|dgpublish|routable)$/;
const AUDIENCE_KEY = /^(?:visibility|access|audience|status|poststatus)$/;
/** Hugo and Zola keep a theme's keys in the first three of these tables. Plugins keep theirs in the others. */
const TABLE_KEY = /^(?:params|extra|taxonomies|encrypt|encryption|protect|protection|access)$/;

const PRIVATE_VALUES = 'private|protected|password(?:[-_ ]?protected)?|secret|internal|restricted';
const MEMBERSHIP_VALUES = 'members?(?:[-_ ]?only)?|subscribers?|(?:only[-_ ]?)?paid|tiers';
const DISCARDED_VALUES = 'trash(?:ed)?|auto-draft';
const RESTRICTED_AUDIENCE = new RegExp(
  `^(?:${PRIVATE_VALUES}|${MEMBERSHIP_VALUES}|${DISCARDED_VALUES})$`,
  'i',
);

function hasValue(value: unknown): boolean {
  if (Array.isArray(value) || isRecord(value)) return Object.keys(value).length > 0;
  return !/^(?:false)?$/i.test(asText(value) ?? '');
}

function protects(key: string, value: unknown): boolean {
  const name = normalizeKey(key);
  if (PASSWORD_KEY.test(name)) return hasValue(value);
  if (isRecord(value)) {
    // Grav lists the rights that a reader needs, such as `site.login`.
    if (name === 'access' && /"(?:site|admin)[."]/.test(JSON.stringify(value))) return true;
    return (
      TABLE_KEY.test(name) &&
      Object.entries(value).some(([innerKey, innerValue]) => protects(innerKey, innerValue))
    );
  }
  // Some plugins take the password itself in the place of `true`.
  if (PRIVATE_IF_YES.test(name)) return hasValue(value) && asFlag(value) !== false;
  if (PRIVATE_IF_NO.test(name)) return asFlag(value) === false;
  const text = asText(value) ?? '';
  if (name === 'secret') return /^(?:true|yes)$/i.test(text);
  // A talk's audience or a project's status may be anything, so only known values count.
  if (name === 'audience') return /^only[-_]/i.test(text);
  if (name === 'poststatus') return text !== '' && !/^publish|^future$/i.test(text);
  return AUDIENCE_KEY.test(name) && RESTRICTED_AUDIENCE.test(text);
}

/**
 * Returns the first key by which another tool kept the post from the public. All such keys are consumed, which
 * keeps them out of `meta`, because they may hold a password.
 */
export function readProtection(keys: KeyReader): Omit<Field<unknown>, 'value'> | undefined {
  const [first] = keys
    .peekEveryKey()
    .filter(({ key, value }) => protects(key, value))
    .map((field) => keys.take(field));
  return first && { key: first.key, line: first.line };
}
