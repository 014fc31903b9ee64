import { runEventLoop } from './hermes-host.mjs';
import { runScenarios } from './scenarios.mjs';

const missing = {
  'Symbol.asyncIterator': Symbol.asyncIterator,
  'Symbol.dispose': Symbol.dispose,
  'Array.prototype.at': [].at,
  AggregateError: globalThis.AggregateError,
};
console.log(JSON.stringify(['missing', Object.keys(missing).filter((name) => !missing[name])]));

runScenarios((onUncaught) => globalThis.ErrorUtils.setGlobalHandler(onUncaught));
runEventLoop();
