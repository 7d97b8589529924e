/** Postfold is not on the npm registry, so its bare name would fetch nothing, or someone else's package. */
export const NG_ADD_ADVICE = `run "npx ng add <tarball>", with the file that "npm pack" makes in Postfold's repository`;
