import { restoreFakes } from './fakes.js';

export const mochaHooks = { afterEach: restoreFakes };
