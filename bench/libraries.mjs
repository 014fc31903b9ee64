// Each library behind one small interface. A process loads only one, so every call is monomorphic.
//   on(event, fn) returns a handle for off(event, handle); onLast also delivers the last event.
//   onView(event, test, change, fn) subscribes through a filter and a map.

function emitterStyle(create) {
  return {
    create,
    emit: (event, value) => event.emit('data', value),
    on: (event, fn) => (event.on('data', fn), fn),
    off: (event, fn) => event.off('data', fn),
    once: (event, fn) => event.once('data', fn),
  };
}

function subEventStyle(SubEvent) {
  return {
    create: () => new SubEvent(),
    emit: (event, value) => event.emit(value),
    on: (event, fn) => event.subscribe(fn),
    off: (event, subscription) => subscription.cancel(),
    once: (event, fn) => event.once(fn),
    last: (event) => event.lastEvent,
  };
}

async function loadOurs() {
  const { SubEvent } = await import('retained-events');
  return {
    ...subEventStyle(SubEvent),
    onLast: (event, fn) => event.subscribe(fn, { emitLast: true }),
    onView: (event, test, change, fn) => event.filter(test).map(change).subscribe(fn),
    createHistory: (retain) => new SubEvent({ retain }),
  };
}

export const OURS = 'retained-events';
/** Our own code in a second process. Its distance from us is the error of the method. */
export const CONTROL = 'control';
/** The least that an emit can cost: an array of functions, with no guarantees. */
export const BARE_LOOP = 'bare loop';

export const libraries = {
  [OURS]: { load: loadOurs },
  [CONTROL]: { load: loadOurs },
  [BARE_LOOP]: {
    load: () => ({
      create: () => [],
      emit(listeners, value) {
        for (let i = 0; i < listeners.length; i++) listeners[i](value);
      },
      on: (listeners, fn) => listeners.push(fn),
    }),
  },
  'sub-events': {
    group: 'retaining',
    async load() {
      const { SubEvent } = await import('sub-events');
      return {
        ...subEventStyle(SubEvent),
        onLast: (event, fn) => (fn(event.lastEvent), event.subscribe(fn)),
      };
    },
  },
  rxjs: {
    group: 'retaining',
    async load() {
      const { BehaviorSubject, ReplaySubject, filter, map, skip, take } = await import('rxjs');
      return {
        onReplays: true,
        create: () => new BehaviorSubject(0),
        emit: (subject, value) => subject.next(value),
        on: (subject, fn) => subject.subscribe(fn),
        off: (subject, subscription) => subscription.unsubscribe(),
        once: (subject, fn) => subject.pipe(skip(1), take(1)).subscribe(fn),
        onLast: (subject, fn) => subject.subscribe(fn),
        onView: (subject, test, change, fn) =>
          subject.pipe(filter(test), map(change)).subscribe(fn),
        last: (subject) => subject.getValue(),
        createHistory: (size) => new ReplaySubject(size),
      };
    },
  },
  nanostores: {
    group: 'retaining',
    async load() {
      const { atom } = await import('nanostores');
      return {
        create: () => atom(0),
        emit: (store, value) => store.set(value),
        on: (store, fn) => store.listen(fn),
        off: (store, unbind) => unbind(),
        once(store, fn) {
          const unbind = store.listen((value) => (unbind(), fn(value)));
        },
        onLast: (store, fn) => store.subscribe(fn),
        last: (store) => store.get(),
      };
    },
  },
  'node:events': {
    group: 'plain',
    async load() {
      const { EventEmitter } = await import('node:events');
      EventEmitter.defaultMaxListeners = 0;
      return emitterStyle(() => new EventEmitter());
    },
  },
  eventemitter3: {
    group: 'plain',
    async load() {
      const { EventEmitter } = await import('eventemitter3');
      return emitterStyle(() => new EventEmitter());
    },
  },
  tseep: {
    async load() {
      const { EventEmitter } = await import('tseep');
      return emitterStyle(() => new EventEmitter());
    },
  },
  'mini-signals': {
    async load() {
      const { MiniSignal } = await import('mini-signals');
      return {
        create: () => new MiniSignal(),
        emit: (signal, value) => signal.dispatch(value),
        on: (signal, fn) => signal.add(fn),
        off: (signal, binding) => signal.detach(binding),
        once(signal, fn) {
          const binding = signal.add((value) => (signal.detach(binding), fn(value)));
        },
      };
    },
  },
};
