// Compiled, never run. A hook's result includes `undefined` only if its argument's type allows it.
import { expectTypeOf } from 'expect-type';
import { shallowRef } from 'vue';
import { StateEvent } from '../../../src/index.js';
import * as react from '../../../src/react/index.js';
import * as vue from '../../../src/vue/index.js';

const device = { weight: new StateEvent(5) };
declare const selected: typeof device | undefined;
declare const orNull: StateEvent<number> | null;

expectTypeOf(react.useValue(device.weight)).toEqualTypeOf<number>();
expectTypeOf(react.useValue(selected?.weight)).toEqualTypeOf<number | undefined>();
expectTypeOf(react.useValue(orNull, { serverValue: 0 })).toEqualTypeOf<number | undefined>();
expectTypeOf(react.useValue(orNull, { select: (kilos) => [kilos] })).toEqualTypeOf<
  (number | undefined)[]
>();

expectTypeOf(vue.useValue(() => device.weight).value).toEqualTypeOf<number>();
expectTypeOf(vue.useValue(() => selected?.weight).value).toEqualTypeOf<number | undefined>();
expectTypeOf(vue.useValue(orNull).value).toEqualTypeOf<number | undefined>();
expectTypeOf(vue.useValue(shallowRef(orNull)).value).toEqualTypeOf<number | undefined>();
// @ts-expect-error a source that can be absent gives a read-only ref
vue.useValue(orNull).value = 1;
// @ts-expect-error false is no source
react.useValue(false);
