import { FILE_EXTENSIONS } from '../../src/model/url.js';
import { cloudFrontFunction } from '../../testing/aws.js';
import { resolveRequestPath } from './url-rule.js';

describe('a path with a known file extension', () => {
  const paths = FILE_EXTENSIONS.split(' ').map((extension) => `/a.${extension}`);

  it('is left as it is by the servers', () => {
    expect(paths.map(resolveRequestPath)).toEqual(paths);
  });

  it('is left as it is by the CloudFront Function', () => {
    expect(paths.map(cloudFrontFunction())).toEqual(paths);
  });
});
