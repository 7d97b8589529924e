import { CONTENT_MARKER, GUEST_ASSETS } from '../src/model/guest.js';

/** The scripts of an app that "postfold ng" wraps. */
export const WRAPPER_SCRIPTS = {
  start: 'postfold ng serve',
  build: 'postfold ng build',
  deploy: 'postfold deploy',
};

/** Gives an app's targets what "ng add" wrote before Postfold had builders. */
export function wrapTargets(targets) {
  const { options, configurations } = targets.build;
  options.assets = [{ glob: '**/*', input: GUEST_ASSETS, ignore: ['.postfold/**'] }, ...options.assets];
  configurations.production.fileReplacements = [{ replace: CONTENT_MARKER, with: CONTENT_MARKER }];
  targets.serve.builder = '@angular/build:dev-server';
  delete targets['build-with-blog'];
  delete targets.deploy;
}
