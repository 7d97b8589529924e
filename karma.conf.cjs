const { writeFileSync } = require('node:fs');

/** Hands the counts to tools/test.ts. */
function CountsReporter() {
  this.onRunComplete = (_, { success, failed }) => {
    if (process.env.TEST_COUNTS)
      writeFileSync(process.env.TEST_COUNTS, JSON.stringify({ passed: success, failed }));
  };
}

module.exports = (config) =>
  config.set({
    hostname: '127.0.0.1',
    listenAddress: '127.0.0.1',
    frameworks: ['jasmine'],
    plugins: [
      require('karma-jasmine'),
      require('karma-chrome-launcher'),
      { 'reporter:counts': ['type', CountsReporter] },
    ],
    reporters: ['dots', 'counts'],
    client: { jasmine: { random: false, failSpecWithNoExpectations: true } },
    browsers: ['Offline'],
    customLaunchers: {
      Offline: {
        base: 'ChromeHeadless',
        flags: [
          ...require('./testing/browser-flags.json'),
          ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
        ],
      },
    },
  });
