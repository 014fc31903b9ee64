import type { Settings } from '../../core/settings.js';
import type { Source } from '../../core/source.js';
import type { IEventOptions } from '../../events/options.js';
import { inputOf } from '../../foreign/bridge.js';
import { isReadable } from '../../foreign/readables.js';
import { check, checkFunction, checkOptions, reject } from '../../support/checks.js';

/**
 * The options that every operator accepts as its last argument. `name` names the operator in error
 * messages. `onError` receives the errors that the operator's subscribers throw. Without `onError`,
 * such an error is handled like an error of a subscriber of the input that is emitting. If the
 * operator emits from a timer or a promise, no input is emitting, and the error is uncaught.
 */
export type IOperatorOptions = Pick<IEventOptions, 'name' | 'onError'>;

/** @internal */
export function readOperatorOptions(options: IOperatorOptions | undefined): Partial<Settings> {
  const example = '{ name: "results" }';
  // An event is an object too. Without this check, `debounce(a, 10, b)` would take the event `b`
  // for options, and silently ignore its values.
  if (isReadable(options)) reject('options', `an object such as ${example}, not an event`, options);
  const given = checkOptions(options, example);
  return {
    name: check('name', given.name, 'string'),
    onError: checkFunction('onError', given.onError),
  };
}

/**
 * Checks an array or a record of inputs, and returns their sources. Each key of the result is the
 * label that an error message uses for the input, such as `inputs[0]` or `inputs.width`.
 * @internal
 */
export function readInputs(name: string, inputs: object): Map<string, Source> {
  const named: [string, object][] = Array.isArray(inputs)
    ? Array.from(inputs, (input, index) => [`${name}[${index}]`, input])
    : Object.entries(inputs).map(([key, input]) => [`${name}.${key}`, input]);
  return new Map(named.map(([label, input]) => [label, inputOf(input, label)]));
}
