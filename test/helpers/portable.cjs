// A hook's suite gets all its modules from a `load` function, so that it can run in two places. In
// `npm test`, it runs on the source. The package checks, which set TARBALL, call the exported suite
// with a `load` that gives the installed package and another version of the framework.
module.exports = function portable(describeSuite) {
  if (!process.env.TARBALL) describeSuite(loadSource);
  return describeSuite;
};

function loadSource(name) {
  const { loadSecondCopy, loadSilentCopy } = require('./second-copy.ts');
  const copies = { 'second-copy': loadSecondCopy, 'released-copy': loadSilentCopy };
  return copies[name]?.() ?? require(loadSource.resolve(name));
}

loadSource.resolve = (name) =>
  require.resolve(name.replace(/^retained-events(.*)/, '../../src$1/index.ts'));
