// The file that a thread of the pool starts with. Piscina loads it with `require`, and Node 20 aborts the whole process
// if a thread is ended while it is requiring an ES module. So this file is CommonJS, and imports the real one.
const jobs = import('../lib/node/worker.js');

module.exports = async ({ name, argument }) => (await jobs)[name](argument);
