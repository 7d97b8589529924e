import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { template } from '../testing/aws.js';

describe('buildspec.yml', () => {
  it('asks for Node 24', () =>
    expect(parse(readFileSync('buildspec.yml', 'utf8')).phases.install['runtime-versions'].nodejs).toBe(24));
});

describe('the CloudFormation template', () => {
  it("lets the build's role use its connection, under both names of the service, and no other", () => {
    const { BuildRole, Build } = template().Resources;
    // The policy is in the role itself, so it is there when the project is created, which checks these rights.
    const granted = BuildRole.Properties.Policies.flatMap(({ PolicyDocument }) => PolicyDocument.Statement)
      .filter(({ Effect }) => Effect === 'Allow')
      .flatMap(({ Action, Resource }) => [Action].flat().map((action) => `${action} on ${Resource}`))
      .filter((right) => right.includes('connections:'));
    expect(granted).toEqual(
      jasmine.arrayWithExactContents(
        ['codeconnections', 'codestar-connections'].flatMap((service) =>
          ['GetConnection', 'GetConnectionToken', 'UseConnection'].map(
            (action) => `${service}:${action} on ${Build.Properties.Source.Auth.Resource}`,
          ),
        ),
      ),
    );
  });
});
