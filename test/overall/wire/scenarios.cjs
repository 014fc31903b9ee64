// What the two ends do, step by step. `received` is what the mirror's target must get.
const createJob = ({ EventGroup, StateEvent, SubEvent }) =>
  new EventGroup({ percent: new StateEvent(0), log: new SubEvent({ retain: 2 }) });

const steps = {
  expose(end) {
    end.job = createJob(end.library);
    end.job.events.log.emit('a').emit('b');
    end.link = end.expose(end.job);
  },
  mirror(end) {
    const job = createJob(end.library);
    const error = ({ name, message }) => end.received.push(`${name}: ${message}`);
    job.subscribe({ next: ({ data }) => end.received.push(data), error }, { replay: 0 });
    job.events.log.subscribe({ complete: () => end.received.push('log ends'), error() {} });
    end.mirror(job);
  },
  emit: ({ job }) => job.events.percent.emit(50).emit({ done: 'é' }),
  endMember: ({ job }) => job.events.log.complete(),
  fail: ({ job }) => job.error(new RangeError('lost')),
  cancel: ({ link }) => link.cancel(),
  reconnect: ({ transport }) => ['close', 'connect'].forEach((name) => transport.emit(name)),
};

const ending = ['endMember', 'fail', 'cancel'];
const atEnd = ['log ends', 'RangeError: lost'];

const scenarios = {
  'a port whose mirror starts first': {
    entry: 'port',
    steps: ['mirror', 'expose', 'emit', ...ending],
    received: [0, 'a', 'b', 50, { done: 'é' }, ...atEnd],
  },
  'a port whose owner starts first': {
    entry: 'port',
    steps: ['expose', 'emit', 'mirror', ...ending],
    received: ['a', 'b', { done: 'é' }, ...atEnd],
  },
  'a broker': {
    entry: 'mqtt',
    steps: ['mirror', 'expose', 'emit', 'reconnect', ...ending],
    received: [0, 'b', 50, { done: 'é' }],
  },
};

module.exports = { scenarios, steps };
