import { createRequire } from 'node:module';
import describeDifferential from '../package/fixtures/vue-differential.cjs';
import describeInApps from '../package/fixtures/vue-in-apps.cjs';

const load = createRequire(__filename);
const loadSource = (name) => load(name.replace(/^retained-events(.*)/, '../../src$1/index.ts'));

describeInApps(loadSource);
describeDifferential(loadSource);
