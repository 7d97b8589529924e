export { useBuilders } from './migrations/use-builders.js';
export { ngAdd } from './ng-add/index.js';
