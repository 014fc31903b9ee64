// Work on many events at once. Each prepares for `size` of them, and returns the work, which
// returns how many it reached.
module.exports = ({ EventGroup, SubEvent }, { combine }) => {
  const eventsOf = (size) => Array.from({ length: size }, () => new SubEvent());

  function groupOf(size, end) {
    const members = eventsOf(size);
    const group = new EventGroup({ ...members });
    let told = 0;
    for (const member of members) member.subscribe({ complete: () => told++, error: () => told++ });
    return () => (end(group), told);
  }

  function combineOf(size, act) {
    const inputs = eventsOf(size);
    let width = 0;
    combine(inputs).subscribe((values) => (width = values.length));
    return () => (act(inputs), width);
  }

  return {
    'complete a group': (size) => groupOf(size, (group) => group.complete()),
    'fail a group': (size) => groupOf(size, (group) => group.error(new Error('lost'))),
    'give each input of a combine its first value': (size) =>
      combineOf(size, (inputs) => inputs.forEach((input) => input.emit(0))),
    'give each a value and complete it': (size) =>
      combineOf(size, (inputs) => inputs.forEach((input) => input.emit(0).complete())),
  };
};
