import { SubEvent } from '../../../src/index.js';
import { combine, debounce, mapLatest, merge, throttle } from '../../../src/operators/index.js';
import { itRejects, noop } from '../../helpers/helpers.js';

describe("the operators' arguments", () => {
  const event = new SubEvent();
  // prettier-ignore
  itRejects([
    [() => combine(new Map([['a', event]])), TypeError, 'Invalid "inputs": expected an array or a record of events or consumers, got an object.'],
    [() => combine(event, event), TypeError, 'Invalid "inputs": expected an array or a record of events or consumers, got an object.'],
    [() => combine(null), TypeError, 'Invalid "inputs": expected an array or a record of events or consumers, got null.'],
    [() => combine('ab'), TypeError, 'Invalid "inputs": expected an array or a record of events or consumers, got "ab".'],
    [() => combine([event, 1]), TypeError, 'Invalid "inputs[1]": expected an event or a consumer, got 1.'],
    [() => combine({ a: undefined }), TypeError, 'Invalid "inputs.a": expected an event or a consumer, got undefined.'],
    [() => combine([new SubEvent({ maxSubs: 1 }).map(String)]), TypeError, 'Invalid "inputs[0]": it has "maxSubs", and so may withhold values.'],
    [() => combine([event], event), TypeError, 'Invalid "options": expected an object such as { name: "results" }, not an event, got an object.'],
    [() => merge(event, event), TypeError, 'Invalid "sources": expected an array of events or consumers, got an object.'],
    [() => merge(Array(1)), TypeError, 'Invalid "sources[0]": expected an event or a consumer, got undefined.'],
    [() => merge([event], { name: 1 }), TypeError, 'Invalid "name": expected a string, got 1.'],
    [() => debounce(1, 1), TypeError, 'Invalid "source": expected an event or a consumer, got 1.'],
    [() => debounce(event), TypeError, 'Invalid "ms": expected a number from 0, got undefined.'],
    [() => throttle(event, -1), RangeError, 'Invalid "ms": expected a number from 0, got -1.'],
    [() => throttle(event, 1, { onError: 1 }), TypeError, 'Invalid "onError": expected a function, got 1.'],
    [() => mapLatest(1, noop), TypeError, 'Invalid "source": expected an event or a consumer, got 1.'],
    [() => mapLatest(event), TypeError, 'Invalid "task": expected a function, got undefined.'],
    [() => mapLatest(event, noop, 1), TypeError, 'Invalid "options" parameter. Got 1, but expected an object such as { name: "results" }.'],
  ]);
});
