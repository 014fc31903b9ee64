// Plays a scenario between two copies of the library, or between one and a tape of the other.
const { EventEmitter } = require('node:events');
const { steps } = require('./scenarios.cjs');

const transports = {
  port: (send) => ({
    postMessage: send,
    deliver(message) {
      this.emit('message', message);
    },
  }),
  mqtt: (send) => ({
    connected: true,
    publish: (topic, payload, options) => send({ topic, payload, ...options }),
    subscribe: (_, done) => done(),
    unsubscribe() {},
    deliver({ topic, payload, properties }) {
      this.emit('message', topic, Buffer.from(payload), { properties });
    },
  }),
};

function createEnd(library, entry, send) {
  const transport = Object.assign(new EventEmitter(), transports[entry](send));
  const place = entry === 'mqtt' ? 'job' : { channel: 'job' };
  const [expose, mirror] = ['expose', 'mirror'].map(
    (name) => (event) => library[entry][name](event, transport, place),
  );
  return { library: library.main, transport, expose, mirror, received: [] };
}

/** Puts constants in place of what differs from run to run. */
function forTape(message) {
  const constants = { owner: 'OWNER', mirror: 'MIRROR', clock: 'CLOCK', since: 0, stack: '' };
  const text = JSON.stringify(message, (key, value) => {
    if (key === 'to') return value === '*' ? value : constants.mirror;
    if (key === 'retained-events') return value.replace(/ \w+ /, ' ORIGIN ');
    return constants[key] ?? value;
  });
  return JSON.parse(text);
}

/**
 * @param libraries The `owner`'s and the `mirror`'s. The end that has none is played from `given`.
 * @returns What the mirror received, and a tape with the messages of each step.
 */
function play(scenario, libraries, given) {
  const [ends, inFlight] = [{}, []];
  let mirrorId;
  for (const [from, library] of Object.entries(libraries)) {
    ends[from] = createEnd(library, scenario.entry, (message) => {
      mirrorId ??= message.mirror;
      inFlight.push({ from, message });
    });
  }

  function carry({ from, message }) {
    const addressed = message.to === 'MIRROR' ? { ...message, to: mirrorId } : message;
    ends[from === 'owner' ? 'mirror' : 'owner']?.transport.deliver(addressed);
    return { from, message: forTape(message) };
  }

  const tape = scenario.steps.map((name, index) => {
    const end = ends[name === 'mirror' ? 'mirror' : 'owner'];
    if (end) steps[name](end);
    const carried = [];
    for (const taped of given?.[index] ?? []) {
      const next = ends[taped.from] ? inFlight.shift() : taped;
      if (next) carried.push(carry(next));
    }
    while (inFlight.length > 0) carried.push(carry(inFlight.shift()));
    return carried;
  });
  return { received: ends.mirror?.received, tape };
}

module.exports = { play };
