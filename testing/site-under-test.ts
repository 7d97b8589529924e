/** What specs ask of a site, whether it is on disk or in memory. */
export abstract class SiteUnderTest {
  /** Those of the last build, as the command prints them. */
  problems: string[] = [];

  abstract write(files): this;
  abstract attempt(goal?, options?): Promise<{ ok: boolean }>;
  protected abstract read(path: string): Buffer;

  async make(goal = 'content', options = {}) {
    if (!(await this.attempt(goal, options)).ok) throw new Error(this.problems.join('\n'));
    return this;
  }

  /** The problems of a build that must fail. */
  async refusal(goal = 'content', options = {}) {
    if ((await this.attempt(goal, options)).ok) throw new Error('The build did not fail.');
    return this.problems.join('\n');
  }

  bytes = (path) => this.read(decodeURIComponent(path));
  text = (path) => this.read(path).toString();
  json = (path) => JSON.parse(this.text(path));
  entry = (url) => this.json(`content${url}/entry.json`);
  urls = () => this.json('content/posts.json').map(({ url }) => url);

  protected writeSite(files, config) {
    this.write({ ...files, ...(config && { 'postfold.config.json': JSON.stringify(config, null, 2) }) });
  }
}
