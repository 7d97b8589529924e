import { error, type Place, type Problem, quote, warning } from '../../problems/problem.js';

function anyOf(...patterns: RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join('|'), 'i');
}

const RESERVED_FOLDER = /^\/(?:content|pagefind)(?:\/|$)/;
const RESERVED_FILE = /\/(?:entry\.json|index\.html)(?:\/|$)/;
/** The folders and files of the output that no page can take. */
const RESERVED = anyOf(RESERVED_FOLDER, RESERVED_FILE);

const FORBIDDEN_CHARACTER = /[<>:"|?*]/;
const TRAILING_DOT_OR_SPACE = /[. ](?=\/|$)/;
const DEVICE_NAME = /(?<=\/)(?:con|prn|aux|nul|com\d|lpt\d)(?=[./]|$)/;
const INVALID_ON_WINDOWS = anyOf(FORBIDDEN_CHARACTER, TRAILING_DOT_OR_SPACE, DEVICE_NAME);

export interface UrlOwner extends Place {
  /** What messages call the owner. A post has no name, and is called by its file. */
  name?: string;
}

export function describeOwner({ name, file }: UrlOwner): string {
  return name ?? file ?? '';
}

function conflictHint(blamed: UrlOwner, other: UrlOwner): string {
  if (blamed.name) return 'Give one of them another "url" in the config.';
  const alternative = other.name?.startsWith('the list') ? ', or add "replacesList: true"' : '';
  return `Rename the file, or give it another "permalink"${alternative}.`;
}

/** Records who owns each URL. Letter case is ignored, as it is by some disks and by people. */
export class UrlClaims {
  private readonly owners = new Map<string, UrlOwner>();

  constructor(
    private readonly rootFiles: string[],
    private readonly problems: Problem[],
  ) {}

  ownerOf(url: string): UrlOwner | undefined {
    const firstSegment = url.toLowerCase().split('/', 2)[1] ?? '';
    const isReserved = RESERVED.test(url) || this.rootFiles.includes(firstSegment);
    return isReserved ? { name: "Postfold's own files" } : this.owners.get(url.toLowerCase());
  }

  assign(url: string, claimant: UrlOwner): void {
    this.owners.set(url.toLowerCase(), claimant);
    const [fault] = INVALID_ON_WINDOWS.exec(url) ?? [];
    if (fault === undefined) return;
    const message = `The URL ${url} has ${quote(fault)} in it, so it can't be a folder on Windows.`;
    this.problems.push(
      warning(claimant, message, 'Give it another name if the site is ever built or kept there.'),
    );
  }

  /** Assigns the URL if it is free. Otherwise it reports the conflict, and returns false. */
  claim(url: string, claimant: UrlOwner): boolean {
    const owner = this.ownerOf(url);
    if (!owner) {
      this.assign(url, claimant);
      return true;
    }
    // If only one of the two is a post, the message points at that post.
    const blamed = claimant.name && !owner.name ? owner : claimant;
    const other = blamed === owner ? claimant : owner;
    const message = `${describeOwner(blamed)} and ${describeOwner(other)} both want the URL ${url}.`;
    this.problems.push(error(blamed, message, conflictHint(blamed, other)));
    return false;
  }
}
