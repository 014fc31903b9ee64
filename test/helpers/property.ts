import fc from 'fast-check';

/** Checks a property with a fixed seed. PROPERTY_RUNS and PROPERTY_SEED override for long runs. */
export function checkProperty(arbitrary, check, numRuns) {
  return fc.assert(fc.asyncProperty(arbitrary, check), {
    numRuns: Number(process.env.PROPERTY_RUNS ?? numRuns),
    seed: Number(process.env.PROPERTY_SEED ?? 1),
  });
}
