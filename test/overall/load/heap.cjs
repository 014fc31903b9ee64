// Heap measurement, shared by the load tests and the benchmark. It needs `--expose-gc`.
function heapUsed() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

function bytesEach(make, count = 200_000) {
  const kept = new Array(count).fill(null);
  const before = heapUsed();
  for (let i = 0; i < count; i++) kept[i] = make();
  return (heapUsed() - before) / kept.length;
}

module.exports = { bytesEach, heapUsed };
