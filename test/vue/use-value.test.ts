import { createRequire } from 'node:module';
import describeUseValue from '../package/fixtures/vue-use-value.cjs';

const load = createRequire(__filename);

describeUseValue((name) => load(name.replace(/^retained-events(.*)/, '../../src$1/index.ts')));
