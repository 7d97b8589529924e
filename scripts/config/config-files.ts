export const CONFIG_FILES = ['ts', 'mts', 'mjs', 'js', 'json'].map((ending) => `postfold.config.${ending}`);
