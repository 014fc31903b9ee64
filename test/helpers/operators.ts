import { StateEvent } from '../../src/index.js';
import {
  combine,
  debounce,
  mapLatest,
  merge,
  resource,
  switchLatest,
  throttle,
} from '../../src/operators/index.js';

function constant(value) {
  const state = new StateEvent(value);
  state.complete();
  return state;
}

/** Each passes on the values of one source, by the time that the clock has run out. */
export const operators = {
  combine: (source, options?) => combine([source], options).map(([value]) => value),
  merge: (source, options?) => merge([source], options),
  debounce: (source, options?) => debounce(source, 10, options),
  throttle: (source, options?) => throttle(source, 10, options),
  mapLatest: (source, options?) => mapLatest(source, (value) => value, options),
  resource: (source, options?) =>
    resource(source, (value) => value, options)
      .filter(({ status }) => status === 'ready')
      .map(({ value }) => value),
  switchLatest: (source, options?) => switchLatest(source, constant, options),
};
