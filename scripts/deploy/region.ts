/** S3 redirects from here to a bucket's own region, and most other stores take it for theirs. */
const DEFAULT_REGION = 'us-east-1';

export interface Region {
  region: string;
  /** The region to try if the store refuses `region`. */
  fallbackRegion?: string;
}

/** The region that was named, else the AWS profile's, else the default. */
export async function chooseRegion(named: string | undefined): Promise<Region> {
  if (named) return { region: named };
  const { loadConfig } = await import('@smithy/core/config');
  // A client left to find its own region would go on to ask the instance metadata service.
  const readProfileRegion = loadConfig(
    {
      environmentVariableSelector: () => undefined,
      configFileSelector: (profile) => profile.region,
      default: DEFAULT_REGION,
    },
    { preferredFile: 'credentials' },
  );
  const region = await readProfileRegion();
  // A profile that was written for AWS may not suit another store, so the default is kept as a fallback.
  return region === DEFAULT_REGION ? { region } : { region, fallbackRegion: DEFAULT_REGION };
}
