import * as main from '../../src/index.js';
import * as lite from '../../src/lite/index.js';

/**
 * Runs a suite on the main entry and on `lite`. It gets the entry's exports, `isMain`, and `itOnMain`
 * for a test that uses something which `lite` does not have.
 */
export function describeOnBoth(title, suite) {
  describe(title, () => suite({ ...main, isMain: true, itOnMain: it }));
  describe(`lite: ${title}`, () => suite({ ...lite, isMain: false, itOnMain() {} }));
}
