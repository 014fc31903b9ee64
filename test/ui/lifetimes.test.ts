import { createRequire } from 'node:module';
import describeLifetimes from '../package/fixtures/hook-lifetimes.cjs';

const requireHere = createRequire(__filename);
const load = (name) => requireHere(name.replace(/^retained-events(.*)/, '../../src$1/index.ts'));

describeLifetimes('react', load);
describeLifetimes('vue', load);
