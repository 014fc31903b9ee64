// Each library behind one small interface. A process loads only one, so every call is monomorphic.
//   on(event, fn) returns a handle for off(event, handle); onLast also delivers the last event.
//   onView(event, test, change, fn) subscribes through a filter and a map.
//   diamond(state, { left, right, total }) derives the total of two maps of a state.
//   switchOver(source) follows the event that is the source's value.
//   createKeyed() has an event for each key, for onKey(keyed, key, fn) and emitKey(keyed, key, value).
//   createForm() has three states under one derived value; fill(form, value) sets them all.
// `only` keeps a library to the workloads that it matches.

function emitterStyle(create) {
  return {
    create,
    emit: (event, value) => event.emit('data', value),
    on: (event, fn) => (event.on('data', fn), fn),
    off: (event, fn) => event.off('data', fn),
    once: (event, fn) => event.once('data', fn),
    createKeyed: create,
    onKey: (emitter, key, fn) => emitter.on(key, fn),
    emitKey: (emitter, key, value) => emitter.emit(key, value),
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

function keyedStyle(KeyedEvent) {
  return {
    createKeyed: () => new KeyedEvent({ emitLast: true, start() {} }),
    onKey: (keyed, key, fn) => keyed.get(key).subscribe(fn),
    emitKey: (keyed, key, value) => keyed.emit(key, value),
  };
}

async function loadOurs() {
  const { EventGroup, KeyedEvent, StateEvent, SubEvent } = await import('retained-events');
  const { combine, switchLatest } = await import('retained-events/operators');
  return {
    ...subEventStyle(SubEvent),
    ...keyedStyle(KeyedEvent),
    onLast: (event, fn) => event.subscribe(fn, { emitLast: true }),
    onView: (event, test, change, fn) => event.filter(test).map(change).subscribe(fn),
    createHistory: (retain) => new SubEvent({ retain }),
    createState: () => new StateEvent(0),
    diamond: (state, { left, right, total }) =>
      combine([state.map(left), state.map(right)]).map((pair) => total(pair[0], pair[1])),
    switchOver: (source) => switchLatest(source, (inner) => inner),
    createForm() {
      const [a, b, c] = [0, 0, 0].map((value) => new StateEvent(value));
      return { group: new EventGroup({ a, b, c }), a, b, c, derived: combine([a, b, c]) };
    },
    fill: ({ group }, value) => group.emitAll({ a: value, b: value, c: value }),
  };
}

export const OURS = 'retained-events';
/** Our own code in a second process. Its distance from us is the error of the method. */
export const CONTROL = 'control';
/** The least that an emit can cost: an array of functions, with no guarantees. */
export const BARE_LOOP = 'bare loop';
/** The same behind one `WeakMap` look-up: the least that an event with private state can cost. */
export const BARE_PRIVATE = 'bare, private';
/** The least that it can cost to create an event with private state: one entry in a `WeakMap`. */
export const BARE_WEAK_MAP = 'bare WeakMap';
export const LITE = 'lite';
/** Our own code, with each event a member of a group of 20. */
export const GROUPED = 'in a group';

/** Our own code, with an emit for each member in place of `emitAll`. */
export const THREE_EMITS = 'three emits';

export const PREACT = 'preact signals';
export const ALIEN = 'alien-signals';

export const libraries = {
  [OURS]: { load: loadOurs },
  [CONTROL]: { load: loadOurs },
  [LITE]: {
    async load() {
      const { KeyedEvent, SubEvent } = await import('retained-events/lite');
      const onLast = (event, fn) => event.subscribe(fn, { emitLast: true });
      return { ...subEventStyle(SubEvent), ...keyedStyle(KeyedEvent), onLast };
    },
  },
  [GROUPED]: {
    only: /^emit to/,
    async load() {
      const { EventGroup, SubEvent } = await import('retained-events');
      const member = (_, index) => [`member${index}`, new SubEvent()];
      const members = () => Object.fromEntries(Array.from({ length: 20 }, member));
      return { ...subEventStyle(SubEvent), create: () => new EventGroup(members()).events.member7 };
    },
  },
  [THREE_EMITS]: {
    only: /^emitAll/,
    load: async () => ({
      ...(await loadOurs()),
      glitches: true,
      fill: ({ a, b, c }, value) => (a.emit(value), b.emit(value), c.emit(value)),
    }),
  },
  [BARE_LOOP]: {
    load: () => ({
      create: () => [],
      emit(listeners, value) {
        for (let i = 0; i < listeners.length; i++) listeners[i](value);
      },
      on: (listeners, fn) => listeners.push(fn),
    }),
  },
  [BARE_PRIVATE]: {
    only: /^emit to|^read/,
    load() {
      const states = new WeakMap();
      return {
        create() {
          const event = {};
          states.set(event, { listeners: [], last: undefined });
          return event;
        },
        emit(event, value) {
          const state = states.get(event);
          const { listeners } = state;
          state.last = value;
          for (let i = 0; i < listeners.length; i++) listeners[i](value);
        },
        on: (event, fn) => states.get(event).listeners.push(fn),
        last: (event) => states.get(event).last,
      };
    },
  },
  [BARE_WEAK_MAP]: {
    only: /^create/,
    load() {
      const states = new WeakMap();
      return {
        create() {
          const event = {};
          states.set(event, {});
          return event;
        },
      };
    },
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
      const { BehaviorSubject, ReplaySubject, combineLatest, filter, map, skip, switchMap, take } =
        await import('rxjs');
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
        createKeyed: () => new Map(),
        onKey(subjects, key, fn) {
          if (!subjects.has(key)) subjects.set(key, new ReplaySubject(1));
          subjects.get(key).subscribe(fn);
        },
        emitKey: (subjects, key, value) => subjects.get(key)?.next(value),
        switchOver: (subject) => subject.pipe(switchMap((inner) => inner)),
        // It also gives the total of the new left and the old right.
        glitches: true,
        // A `map` is what its users write, and is much faster than the result selector.
        diamond: (subject, { left, right, total }) =>
          combineLatest([subject.pipe(map(left)), subject.pipe(map(right))]).pipe(
            map((pair) => total(pair[0], pair[1])),
          ),
      };
    },
  },
  nanostores: {
    group: 'retaining',
    async load() {
      const { atom, computed } = await import('nanostores');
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
        diamond: (store, { left, right, total }) =>
          computed([computed(store, left), computed(store, right)], total),
      };
    },
  },
  [PREACT]: {
    only: /diamond/,
    async load() {
      const { computed, signal } = await import('@preact/signals-core');
      return {
        create: () => signal(0),
        emit: (state, value) => (state.value = value),
        on: (state, fn) => state.subscribe(fn),
        diamond(state, { left, right, total }) {
          const [a, b] = [left, right].map((fn) => computed(() => fn(state.value)));
          return computed(() => total(a.value, b.value));
        },
      };
    },
  },
  [ALIEN]: {
    only: /diamond/,
    async load() {
      const { computed, effect, signal } = await import('alien-signals');
      return {
        create: () => signal(0),
        emit: (state, value) => state(value),
        on: (state, fn) => effect(() => void fn(state())),
        diamond(state, { left, right, total }) {
          const [a, b] = [left, right].map((fn) => computed(() => fn(state())));
          return computed(() => total(a(), b()));
        },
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
