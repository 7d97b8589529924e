import { translate } from '../../../src/model/strings.js';
import type { HtmlElement } from '../../config/plugin.js';
import type { Locale } from '../../config/locales.js';
import { CONTACT_PATH, FIELD_LIMITS, HONEYPOT, SENT_ANCHOR } from '../../contact/form.js';
import { element } from '../html/tree.js';
import type { BlockRenderer } from './block-renderer.js';

function createField(
  name: keyof typeof FIELD_LIMITS,
  tag: string,
  attributes: Record<string, string>,
  locale: Locale,
): HtmlElement {
  const maxlength = String(FIELD_LIMITS[name]);
  const control = element(tag, { name, required: '', maxlength, dir: 'auto', ...attributes });
  return element('label', {}, translate(locale, `${name}Field`), control);
}

function createForm(action: string, locale: Locale): HtmlElement {
  return element(
    'form',
    { class: 'box contact', method: 'post', action, 'accept-charset': 'utf-8', 'data-pagefind-ignore': '' },
    createField('name', 'input', { autocomplete: 'name' }, locale),
    createField('email', 'input', { type: 'email', autocomplete: 'email', dir: 'ltr' }, locale),
    createField('message', 'textarea', { rows: '6' }, locale),
    // Only a robot fills in this field.
    element('input', { name: HONEYPOT, hidden: '', tabindex: '-1', autocomplete: 'off' }),
    element('button', { class: 'button' }, translate(locale, 'send')),
    element('p', { role: 'status' }),
    // Without scripts, the server's response redirects to this paragraph.
    element('p', { id: SENT_ANCHOR, hidden: '' }, translate(locale, 'sent')),
  );
}

/** A plain form, which works with no script. Any text in the block stands above it. */
export const contactBlock: BlockRenderer = ({ children, line }, context) => {
  const { endpoint } = context.config.contact;
  if (endpoint === undefined) {
    context.warn(
      line,
      'No endpoint is set, so this form works only in "dev" and "preview".',
      `Set "contact.endpoint" in the config: a form service's address, or "${CONTACT_PATH}" for Postfold's own.`,
    );
  }
  context.styles.add('contact');
  return [...children, createForm(endpoint ?? CONTACT_PATH, context.locale)];
};
