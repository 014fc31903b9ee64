// Node 20 cannot parse `using`, so the check writes this copy, in which nothing else is lowered.
import { runScenarios } from './scenarios.lowered.mjs';

runScenarios((onUncaught) => process.on('uncaughtException', onUncaught));
