import { error, type Place, type Problem, quote, warning } from '../../problems/problem.js';

/** Folders and files of the output that no page can take. */
const RESERVED = /^\/(?:content|pagefind)(?:\/|$)|\/(?:entry\.json|index\.html)(?:\/|$)/i;

const NOT_ON_WINDOWS = /[<>:"|?*]|[. ](?=\/|$)|(?<=\/)(?:con|prn|aux|nul|com\d|lpt\d)(?=[./]|$)/i;

export interface UrlOwner extends Place {
  /** How a message names it, where that is not by its file. */
  name?: string;
}

/** Who has which URL. Letter case is ignored, as it is by some disks and by people. */
export class UrlClaims {
  private readonly holders = new Map<string, UrlOwner>();

  constructor(
    private readonly rootFiles: string[],
    private readonly problems: Problem[],
  ) {}

  ownerOf(url: string): UrlOwner | undefined {
    const isReserved =
      RESERVED.test(url) || this.rootFiles.includes(url.toLowerCase().split('/', 2)[1] ?? '');
    return isReserved ? { name: "Postfold's own files" } : this.holders.get(url.toLowerCase());
  }

  assign(url: string, claimant: UrlOwner): void {
    this.holders.set(url.toLowerCase(), claimant);
    const [fault] = NOT_ON_WINDOWS.exec(url) ?? [];
    if (fault === undefined) return;
    const message = `The URL ${url} has ${quote(fault)} in it, so it can't be a folder on Windows.`;
    this.problems.push(
      warning(claimant, message, 'Give it another name if the site is ever built or kept there.'),
    );
  }

  /** Takes the URL, or reports who has it. */
  claim(url: string, claimant: UrlOwner): boolean {
    const holder = this.ownerOf(url);
    if (!holder) {
      this.assign(url, claimant);
      return true;
    }
    // The message points at a post where one of the two is a post.
    const [blamed, other] = claimant.name && !holder.name ? [holder, claimant] : [claimant, holder];
    const mend = blamed.name
      ? 'Give one of them another "url" in the config.'
      : `Rename the file, or give it another "permalink"${other.name?.startsWith('the list') ? ', or add "replacesList: true"' : ''}.`;
    this.problems.push(
      error(
        blamed,
        `${blamed.name ?? blamed.file ?? ''} and ${other.name ?? other.file ?? ''} both want the URL ${url}.`,
        mend,
      ),
    );
    return false;
  }
}
