import * as main from '../../../src/index.js';
import * as lite from '../../../src/lite/index.js';
import * as operators from '../../../src/operators/index.js';
import * as modelEvents from './model-events.js';
import * as modelOperators from './model-operators.js';

export const real = { ...main, ...operators, lite };
export const model = { ...modelEvents, ...modelOperators, lite: modelEvents };
