import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { POSTFOLD_ROOT } from '../scripts/disk/installation.js';
import { scratchFolder, until } from './site.js';

/** s3rver knows only this id, and MinIO wants a secret of eight characters or more. */
export const KEYS = { accessKeyId: 'S3RVER', secretAccessKey: 'not-a-secret' };

function stopper(child) {
  const ended = once(child, 'exit');
  return () => (child.kill('SIGKILL'), ended);
}

export async function startS3rver() {
  const script = `new (require('s3rver'))({ port: 0, address: '127.0.0.1', silent: true, directory: process.argv[1] }).run().then(({ port }) => console.log(port))`;
  const child = spawn(process.execPath, ['--openssl-legacy-provider', '-e', script, scratchFolder()], {
    cwd: POSTFOLD_ROOT,
  });
  const port = parseInt(await once(child.stdout, 'data'));
  const createBucket = async (name) =>
    (await fetch(`http://127.0.0.1:${port}/${name}`, { method: 'PUT' })).text();
  return { port, isReal: false, createBucket, stop: stopper(child) };
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

export async function startMinio(program) {
  const home = scratchFolder();
  const port = await freePort();
  const endpoint = `http://127.0.0.1:${port}`;
  const child = spawn(program, ['server', '--quiet', '--address', `127.0.0.1:${port}`, join(home, 'data')], {
    env: {
      HOME: home,
      MINIO_ROOT_USER: KEYS.accessKeyId,
      MINIO_ROOT_PASSWORD: KEYS.secretAccessKey,
      MINIO_UPDATE: 'off',
      MINIO_CALLHOME_ENABLE: 'off',
      // Its console would listen on every interface.
      MINIO_BROWSER: 'off',
    },
  });
  await once(child, 'spawn');
  const stop = stopper(child);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
  await until(async () => {
    if (child.exitCode !== null) throw new Error(`MinIO did not start:\n${output}`);
    return (await fetch(`${endpoint}/minio/health/cluster`).catch(() => undefined))?.ok;
  }).catch((cause) => stop().then(() => Promise.reject(cause)));

  const { S3 } = await import('@aws-sdk/client-s3');
  const client = new S3({ endpoint, region: 'us-east-1', forcePathStyle: true, credentials: KEYS });
  const createBucket = async (Bucket) => {
    await client.createBucket({ Bucket });
    // The specs look into the bucket, and tamper with it, without signing. What is signed is still checked.
    const Resource = [`arn:aws:s3:::${Bucket}`, `arn:aws:s3:::${Bucket}/*`];
    const Statement = [{ Effect: 'Allow', Principal: '*', Action: 's3:*', Resource }];
    await client.putBucketPolicy({ Bucket, Policy: JSON.stringify({ Version: '2012-10-17', Statement }) });
  };
  return { port, isReal: true, createBucket, stop: () => (client.destroy(), stop()) };
}
