// Instrumented code is too slow for a million emits a mutant. So `npm run mutate` divides the
// feedback limits, and the sizes in their tests, by TEST_SCALE.
import { createRequire } from 'node:module';

export const SCALE = Number(process.env.TEST_SCALE ?? 1);

const limits = createRequire(__filename)('../../src/core/chain.ts');
limits.NESTED_EMIT_LIMIT /= SCALE;
limits.NESTED_ASYNC_EMIT_LIMIT /= SCALE;

/** Lowers the limits for the current suite. That of `emitAsync` stays a tenth of the other. */
export function useNestedEmitLimit(limit) {
  const usual = limits.NESTED_EMIT_LIMIT;
  const set = (emits) =>
    Object.assign(limits, { NESTED_EMIT_LIMIT: emits, NESTED_ASYNC_EMIT_LIMIT: emits / 10 });
  before(() => set(limit));
  after(() => set(usual));
}
