/** Where Postfold's own handler answers: in `dev`, in `preview` and behind CloudFront. */
export const CONTACT_PATH = '/_contact';
export const FIELD_LIMITS = { name: 200, email: 254, message: 10_000 };
/** A hidden field that only robots fill in. Most form services use the same name. */
export const HONEYPOT = '_gotcha';
export const SENT_ANCHOR = 'message-sent';
