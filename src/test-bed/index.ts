// What `postfold/angular/testing` exports. Each name here is public, and must keep working in later versions.
export { type PostfoldTestingOptions, providePostfoldTesting } from './provide-postfold-testing';
export type { TestPost } from './test-post';
