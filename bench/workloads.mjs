// `prepare(library)` returns `run`, which performs `operations` operations and must cause `calls`
// listener calls. It applies to the libraries that have the function that `needs` names.
import { createListener, state } from './listeners.mjs';

const EVENTS = 16;
const BATCH = 1600;
/** A prime, so that steps of this size visit each index of an array once. */
const STRIDE = 7919;

const times = (count, make) => Array.from({ length: count }, make);

// Never the same twice in a row, because nanostores skips repeats.
let counter = 0;
const nextValue = () => (counter = (counter + 1) & 0xffffff);

function createEvents(library, subscribers) {
  return times(EVENTS, () => {
    const event = library.create();
    library.emit(event, nextValue());
    for (let i = 0; i < subscribers; i++) library.on(event, createListener());
    return event;
  });
}

function emitOn(library, events, operations, callsEach) {
  const run = () => {
    for (let i = 0; i < operations; i++) library.emit(events[i % EVENTS], nextValue());
  };
  return { run, operations, calls: operations * callsEach };
}

function emitTo(subscribers) {
  const operations = subscribers > 10 ? EVENTS : BATCH;
  return {
    prepare: (library) =>
      emitOn(library, createEvents(library, subscribers), operations, subscribers),
  };
}

/** Each key has one subscriber. The emits visit all keys, in a scattered order. */
function emitToKey(count) {
  return {
    needs: 'createKeyed',
    prepare(library) {
      const keyed = library.createKeyed();
      const keys = times(count, (_, index) => `key${index}`);
      for (const key of keys) library.onKey(keyed, key, createListener());
      let index = 0;
      const run = () => {
        for (let i = 0; i < BATCH; i++) {
          index = (index + STRIDE) % count;
          library.emitKey(keyed, keys[index], nextValue());
        }
      };
      return { run, operations: BATCH, calls: BATCH };
    },
  };
}

/** Repeats `operation(event, listener)` over events that have `others` subscribers. */
function rotate(library, others, callsEach, operation) {
  const events = createEvents(library, others);
  const listeners = times(6, createListener);
  const run = () => {
    for (let i = 0; i < BATCH; i++) operation(events[i % EVENTS], listeners[i % 6]);
  };
  return { run, operations: BATCH, calls: BATCH * callsEach };
}

/** The two maps of a diamond split a number, and `total` adds the parts up again. */
const NUMBERS = {
  left: (value) => value >> 1,
  right: (value) => value - (value >> 1),
  total: (half, rest) => half + rest,
};
const OBJECTS = {
  left: (value) => ({ half: value >> 1 }),
  right: (value) => ({ rest: value - (value >> 1) }),
  total: ({ half }, { rest }) => half + rest,
};

/** A state under `steps` diamonds, each on top of the last. An operation is one diamond's update. */
function ladder(steps, functions) {
  return {
    needs: 'diamond',
    // With glitches, the work doubles at each step.
    excludes: (library) => library.glitches && steps > 1,
    prepare(library) {
      const states = times(EVENTS, () => {
        const state = (library.createState ?? library.create)();
        let top = state;
        for (let step = 0; step < steps; step++) top = library.diamond(top, functions);
        library.on(top, createListener());
        return state;
      });
      const emits = emitOn(library, states, steps > 1 ? EVENTS : BATCH, library.glitches ? 2 : 1);
      return { ...emits, operations: emits.operations * steps };
    },
  };
}

export const workloads = {
  'emit to 1': emitTo(1),
  'emit to 10': emitTo(10),
  'emit to 1,000': emitTo(1000),
  'one of 1,000 keys': emitToKey(1000),
  'one of 100,000 keys': emitToKey(100_000),
  'subscribe, emit, cancel, beside 10': {
    needs: 'off',
    prepare: (library) =>
      rotate(library, 10, library.onReplays ? 12 : 11, (event, listener) => {
        const handle = library.on(event, listener);
        library.emit(event, nextValue());
        library.off(event, handle);
      }),
  },
  'once, then emit': {
    needs: 'once',
    prepare: (library) =>
      rotate(library, 0, 1, (event, listener) => {
        library.once(event, listener);
        library.emit(event, nextValue());
      }),
  },
  'subscribe with emitLast, cancel': {
    needs: 'onLast',
    prepare: (library) =>
      rotate(library, 0, 1, (event, fn) => library.off(event, library.onLast(event, fn))),
  },
  'read lastEvent': {
    needs: 'last',
    prepare(library) {
      const events = createEvents(library, 1);
      const run = () => {
        let sum = 0;
        for (let i = 0; i < BATCH; i++) sum += library.last(events[i % EVENTS]);
        state.sum = sum;
      };
      return { run, operations: BATCH, calls: 0 };
    },
  },
  'an emit whose subscriber emits once': {
    needs: 'last',
    prepare(library) {
      const events = createEvents(library, 0);
      for (const event of events) {
        const listener = createListener();
        library.on(event, (value) => {
          listener(value);
          if (value >= 0) library.emit(event, ~value);
        });
      }
      return emitOn(library, events, BATCH, 2);
    },
  },
  'emit through filter and map': {
    needs: 'onView',
    prepare(library) {
      const events = createEvents(library, 0);
      const [test, change] = [(value) => value >= 0, (value) => value >> 1];
      for (const event of events) library.onView(event, test, change, createListener());
      return emitOn(library, events, BATCH, 1);
    },
  },
  'a diamond of numbers': ladder(1, NUMBERS),
  'a diamond of objects': ladder(1, OBJECTS),
  'each diamond of a ladder of 10': ladder(10, NUMBERS),
  'each diamond of a ladder of 30': ladder(30, NUMBERS),
  'a switch between states': {
    needs: 'switchOver',
    prepare(library) {
      const createState = library.createState ?? library.create;
      // Three, so that no source is given the same one twice in a row.
      const inners = times(3, createState);
      const sources = times(EVENTS, () => {
        const source = createState();
        library.emit(source, createState());
        library.on(library.switchOver(source), createListener());
        return source;
      });
      let turn = 0;
      const run = () => {
        for (let i = 0; i < BATCH; i++) library.emit(sources[i % EVENTS], inners[turn++ % 3]);
      };
      return { run, operations: BATCH, calls: BATCH };
    },
  },
  'emitAll of three members under one combine': {
    needs: 'createForm',
    prepare(library) {
      const forms = times(EVENTS, library.createForm);
      for (const { derived } of forms) {
        const listener = createListener();
        library.on(derived, ([a]) => listener(a));
      }
      const run = () => {
        for (let i = 0; i < BATCH; i++) library.fill(forms[i % EVENTS], nextValue());
      };
      return { run, operations: BATCH, calls: BATCH * (library.glitches ? 3 : 1) };
    },
  },
  'subscribe 10,000, cancel scattered': {
    needs: 'off',
    prepare(library) {
      const count = 10_000;
      const events = createEvents(library, 0);
      const listeners = times(count, createListener);
      let turn = 0;
      const run = () => {
        const event = events[turn++ % EVENTS];
        const handles = listeners.map((listener) => library.on(event, listener));
        // The two emits show that all had subscribed, and that all have left.
        library.emit(event, nextValue());
        for (let i = 0; i < count; i++) library.off(event, handles[(i * STRIDE) % count]);
        library.emit(event, nextValue());
      };
      return { run, operations: count, calls: library.onReplays ? 2 * count : count };
    },
  },
  'emit into a full history of 100,000': {
    needs: 'createHistory',
    prepare(library) {
      const events = times(EVENTS, () => {
        const event = library.createHistory(100_000);
        library.on(event, createListener());
        for (let i = 0; i < 100_000; i++) library.emit(event, nextValue());
        return event;
      });
      return emitOn(library, events, BATCH, 1);
    },
  },
  'create an event': {
    prepare(library) {
      const kept = new Array(BATCH);
      const run = () => {
        for (let i = 0; i < BATCH; i++) kept[i] = library.create();
      };
      return { run, operations: BATCH, calls: 0 };
    },
  },
};
