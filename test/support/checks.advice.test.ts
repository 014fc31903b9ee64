// Each error that suggests code is provoked here, and the code is taken from its message and run.
// checks.foreign-events.test.ts does the same for the advice about events of another copy.
import { expect } from 'chai';
import { EventEmitter } from 'node:events';
import { proxy, ref } from 'valtio/vanilla';
import { watchLeaks } from '../../src/debug/index.js';
import { fromEmitter, fromObservable } from '../../src/ext/index.js';
import * as main from '../../src/index.js';
import * as lite from '../../src/lite/index.js';
import * as mqtt from '../../src/mqtt/index.js';
import { merge } from '../../src/operators/index.js';
import * as port from '../../src/port/index.js';
import { ObsReplayer, Subject } from '../../src/subjects/index.js';
import { FakeClient } from '../helpers/fake-client.js';
import { fakePorts } from '../helpers/fake-ports.js';
import { nextTurn, noop, record, rejectionOf, thrownBy } from '../helpers/helpers.js';

const { EventGroup, StateEvent, SubEvent } = main;

/** Returns the object that the error for the argument `bad` suggests in its place. */
function adviceOf(call, bad = 1, signal?) {
  const error = thrownBy(() => call(bad));
  expect(error).to.be.instanceOf(TypeError);
  const [code] = error.message.match(/\{.*\}/);
  return new Function('SubEvent', 'signal', `return ${code}`)(SubEvent, signal);
}

const withAdvice = (call, bad?) => call(adviceOf(call, bad));

describe('the object that an error suggests', () => {
  /** Each follows `event` with the suggested options, and adds what arrives to `log`. */
  const receivers = {
    subscribe(event, log) {
      withAdvice((options) => event.subscribe((n) => log.push(n), options));
    },
    iterate(event, log) {
      const values = withAdvice((options) => event.iterate(options));
      void (async () => {
        for await (const n of values) log.push(n);
      })();
    },
    fromObservable(event, log) {
      withAdvice((options) => fromObservable(event, options)).subscribe((n) => log.push(n));
    },
    'an operator'(event, log) {
      withAdvice((options) => merge([event], options)).subscribe((n) => log.push(n));
    },
    'an operator that was given an event'(event, log) {
      withAdvice((options) => merge([event], options), event).subscribe((n) => log.push(n));
    },
    'an adapter'(event, log) {
      const emitter = new EventEmitter();
      event.subscribe((n) => emitter.emit('n', n));
      withAdvice((options) => fromEmitter(emitter, 'n', options)).subscribe((n) => log.push(n));
    },
    emit(event, log) {
      const next = new SubEvent();
      next.subscribe((n) => log.push(n));
      event.subscribe((n) => withAdvice((options) => next.emit(n, options)));
    },
    'a group'(event, log) {
      withAdvice((options) => new EventGroup({ event }, options)).subscribe(({ data }) =>
        log.push(data),
      );
    },
    'a port'(event, log) {
      const [target, { ports, deliverAll }] = [new SubEvent(), fakePorts(2)];
      target.subscribe((n) => log.push(n));
      withAdvice((options) => port.mirror(target, ports[1], options));
      withAdvice((options) => port.expose(event, ports[0], options));
      event.subscribe(deliverAll);
    },
    MQTT(event, log) {
      const [target, client] = [new SubEvent(), new FakeClient()];
      target.subscribe((n) => log.push(n));
      withAdvice((options) => mqtt.mirror(target, client, 't', options));
      withAdvice((options) => mqtt.expose(event, client, 't', options));
      event.subscribe(() => client.receive('t', client.published.pop().payload));
    },
  };

  for (const [name, receive] of Object.entries(receivers)) {
    it(`works as the options of ${name}, and loses no repeated value`, async () => {
      const [event, log] = [new SubEvent(), []];
      receive(event, log);
      event.emit(7).emit(7);
      await nextTurn();
      expect(log).to.eql([7, 7]);
    });
  }

  it('works as the options of an event and of a state', () => {
    const events = [
      withAdvice((options) => new SubEvent(options)).emit(7),
      withAdvice((options) => new StateEvent(7, options)),
    ];
    const logs = events.map((event) => record(event));
    for (const event of events) event.emit(7);
    expect(logs).to.eql([
      [7, 7],
      [7, 7],
    ]);
  });

  it('works as the members of a group, and as the values of emitAll', () => {
    const { ready } = withAdvice((members) => new EventGroup(members)).events;
    const form = new EventGroup({ price: new StateEvent(5) });
    const logs = [record(ready), record(form.events.price)];
    ready.emit(7).emit(7);
    withAdvice((values) => form.emitAll(values));
    expect(logs).to.eql([
      [7, 7],
      [5, 5],
    ]);
  });

  it('works as the options of a promise, of getStat and of watchLeaks', async () => {
    const event = new SubEvent();
    const stop = withAdvice(watchLeaks);
    const promises = [1, 2].map(() => withAdvice((options) => event.toPromise(options)));
    stop();
    expect(withAdvice((options) => event.getStat(options))).to.eql({ named: {}, unnamed: 2 });
    event.emit(7).emit(7);
    expect(await Promise.all(promises)).to.eql([7, 7]);
  });
});

describe('a signal in place of the options', () => {
  const subscribing = {
    subscribe: (event, options) => event.subscribe(noop, options),
    once: (event, options) => event.once(noop, options),
    toPromise: (event, options) => rejectionOf(event.toPromise(options)),
    waitFor: (event, options) => rejectionOf(event.waitFor(noop, options)),
  };
  const onlyOnMain = {
    iterate: (event, options) => event.iterate(options),
    firstValueFrom: (event, options) => rejectionOf(main.firstValueFrom(event, options)),
    lastValueFrom: (event, options) => rejectionOf(main.lastValueFrom(event, options)),
    fromObservable,
    'expose on a port': (event, options) => port.expose(event, fakePorts(1).ports[0], options),
    'expose on MQTT': (event, options) => mqtt.expose(event, new FakeClient(), 't', options),
  };
  const cases = [
    ['the main entry', () => new SubEvent(), { ...subscribing, ...onlyOnMain }],
    [
      'lite',
      () => new lite.SubEvent(),
      { ...subscribing, firstValueFrom: onlyOnMain.firstValueFrom },
    ],
    ['a Subject', () => new Subject(), subscribing],
    ['an ObsReplayer', () => new ObsReplayer(), { subscribe: subscribing.subscribe }],
  ];

  for (const [origin, create, calls] of cases) {
    for (const [name, call] of Object.entries(calls)) {
      it(`is refused by ${name} of ${origin}, and the suggested { signal } cancels`, () => {
        const [event, controller] = [create(), new AbortController()];
        const options = adviceOf((it) => call(event, it), controller.signal, controller.signal);
        expect(event.count).to.equal(0);
        call(event, options);
        expect(event.count).to.equal(1);
        controller.abort();
        expect(event.count).to.equal(0);
      });
    }
  }

  it('is refused by both mirrors, and the suggested { signal } stops them', () => {
    for (const call of [
      (options) => port.mirror(new SubEvent(), fakePorts(1).ports[0], options),
      (options) => mqtt.mirror(new SubEvent(), new FakeClient(), 't', options),
    ]) {
      const controller = new AbortController();
      const link = call(adviceOf(call, controller.signal, controller.signal));
      controller.abort();
      expect(link.cancel()).to.equal(false);
    }
  });
});

describe('the advice for a method that has lost its event', () => {
  it('to bind it works', () => {
    const event = new SubEvent();
    const [{ emit }, log] = [event, record(event)];
    expect(() => emit(7)).to.throw('wrap the call in a function, or bind it');
    for (const send of [(n) => event.emit(n), emit.bind(event)]) send(7);
    expect(log).to.eql([7, 7]);
  });

  it("to use Valtio's ref works", () => {
    const event = new SubEvent();
    const log = record(event);
    expect(() => proxy({ event }).event.emit(7)).to.throw('ref() in Valtio');
    proxy({ event: ref(event) })
      .event.emit(7)
      .emit(7);
    expect(log).to.eql([7, 7]);
  });
});
