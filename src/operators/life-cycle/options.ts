import type { Settings } from '../../core/settings.js';
import type { Source } from '../../core/source.js';
import type { IEventOptions } from '../../events/options.js';
import { inputOf } from '../../foreign/bridge.js';
import { isReadable } from '../../foreign/readables.js';
import { check, checkFunction, checkOptions, reject } from '../../support/checks.js';

/** The last argument of each operator. `onError` takes the throws of the operator's subscribers. */
export type IOperatorOptions = Pick<IEventOptions, 'name' | 'onError'>;

/** @internal */
export function readOperatorOptions(options: IOperatorOptions | undefined): Partial<Settings> {
  const example = '{ name: "results" }';
  // Or `debounce(a, 10, b)` would quietly drop `b`.
  if (isReadable(options)) reject('options', `an object such as ${example}, not an event`, options);
  const given = checkOptions(options, example);
  return {
    name: check('name', given.name, 'string'),
    onError: checkFunction('onError', given.onError),
  };
}

/**
 * The sources of a list or a record of inputs, by the name that an error gives each.
 * @internal
 */
export function readInputs(name: string, inputs: object): Map<string, Source> {
  const named: [string, object][] = Array.isArray(inputs)
    ? Array.from(inputs, (input, index) => [`${name}[${index}]`, input])
    : Object.entries(inputs).map(([key, input]) => [`${name}.${key}`, input]);
  return new Map(named.map(([label, input]) => [label, inputOf(input, label)]));
}
