import { ListObjectsV2Command, PutObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { PublishCommand, SNSClient } from '@aws-sdk/client-sns';
import { type FormResponse, type FormRequest, handleContact, type Inbox, formatMessage } from './handler.js';

interface UrlEvent {
  headers: FormRequest['headers'];
  body?: string;
  isBase64Encoded?: boolean;
  requestContext: { http: { method: string } };
}

const { BUCKET: Bucket, TOPIC: TopicArn, ORIGIN_KEY = '' } = process.env;
const s3 = new S3Client();
const sns = new SNSClient();

const inbox: Inbox = {
  async list(prefix) {
    const { Contents = [] } = await s3.send(new ListObjectsV2Command({ Bucket, Prefix: prefix }));
    return Contents.map(({ Key = '' }) => Key);
  },
  store: (message) =>
    s3.send(
      new PutObjectCommand({
        Bucket,
        Key: `${message.id}.json`,
        Body: JSON.stringify(message),
        ContentType: 'application/json',
      }),
    ),
  report: (cause) => process.stderr.write(`${String(cause)}\n`),
  // A visitor can't inject headers or markup, because the subject is fixed and SNS sends plain text.
  notify: (message) =>
    sns.send(
      new PublishCommand({
        TopicArn,
        Subject: 'A message from your contact form',
        Message: formatMessage(message),
      }),
    ),
};

/** Drops the port. Of an IPv6 address it keeps only the network, because one visitor may have all of that. */
function toSenderAddress(addressAndPort: string): string {
  const groups = addressAndPort.split(':').slice(0, -1);
  return groups.slice(0, 4).join(':');
}

export async function handler({
  headers,
  body = '',
  isBase64Encoded,
  requestContext,
}: UrlEvent): Promise<FormResponse> {
  // Only CloudFront knows the key, so only a request with the key has a viewer address that can be trusted.
  if (ORIGIN_KEY === '' || headers['x-origin-key'] !== ORIGIN_KEY)
    return { statusCode: 401, headers: {}, body: '' };
  const address = toSenderAddress(headers['cloudfront-viewer-address'] ?? '');
  const text = Buffer.from(body, isBase64Encoded ? 'base64' : 'utf8').toString();
  return handleContact(
    { method: requestContext.http.method, headers, body: text, sender: ORIGIN_KEY + address },
    inbox,
  );
}
