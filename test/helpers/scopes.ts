import { effectScope } from 'vue';
import { useValue } from '../../src/vue/index.js';

export function mount(source) {
  const scope = effectScope(true);
  return { shown: scope.run(() => useValue(source)), unmount: () => scope.stop() };
}

/** Calls the hook in a scope that has ended, as an async `setup` can. */
export function useTooLate(source) {
  const scope = effectScope(true);
  return scope.run(() => (scope.stop(), useValue(source)));
}
