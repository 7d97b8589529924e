/** Where Postfold's own handler answers: in `dev`, in `preview` and behind CloudFront. */
export const CONTACT_PATH = '/_contact';
export const FIELD_LIMITS = { name: 200, email: 254, message: 10_000 };
/** The name that most form services take for their own honeypot too. */
export const HONEYPOT = '_gotcha';
export const SENT_ANCHOR = 'message-sent';
