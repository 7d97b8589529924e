import { translate } from '../../../src/model/strings.js';
import type { HtmlElement } from '../../config/plugin.js';
import { CONTACT_PATH, FIELD_LIMITS, HONEYPOT, SENT_ANCHOR } from '../../contact/form.js';
import { element } from '../html/tree.js';
import type { BlockRenderer } from './block-renderer.js';

/** A plain form, which works with no script. Any text in the block stands above it. */
export const contactBlock: BlockRenderer = ({ children, line }, context) => {
  const { config, locale } = context;
  if (config.contact.endpoint === undefined)
    context.warn(
      line,
      'No endpoint is set, so this form works only in "dev" and "preview".',
      `Set "contact.endpoint" in the config: a form service's address, or "${CONTACT_PATH}" for Postfold's own.`,
    );
  context.styles.add('contact');
  const word = (key: string): string => translate(locale, key);
  const field = (
    name: keyof typeof FIELD_LIMITS,
    tag: string,
    attributes: Record<string, string>,
  ): HtmlElement =>
    element(
      'label',
      {},
      word(`${name}Field`),
      element(tag, { name, required: '', maxlength: String(FIELD_LIMITS[name]), dir: 'auto', ...attributes }),
    );
  const form = element(
    'form',
    {
      class: 'box contact',
      method: 'post',
      action: config.contact.endpoint ?? CONTACT_PATH,
      'accept-charset': 'utf-8',
      'data-pagefind-ignore': '',
    },
    field('name', 'input', { autocomplete: 'name' }),
    field('email', 'input', { type: 'email', autocomplete: 'email', dir: 'ltr' }),
    field('message', 'textarea', { rows: '6' }),
    // Only a robot fills it in.
    element('input', { name: HONEYPOT, hidden: '', tabindex: '-1', autocomplete: 'off' }),
    element('button', { class: 'button' }, word('send')),
    element('p', { role: 'status' }),
    // With no script, the answer to a message leads back here.
    element('p', { id: SENT_ANCHOR, hidden: '' }, word('sent')),
  );
  return [...children, form];
};
