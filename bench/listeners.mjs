// Six different bodies that change shared state, so that no call can be inlined away or dropped.
export const state = { calls: 0, sum: 0, hash: 0, peak: 0, odd: 0, mean: 0.5 };
const recent = new Int32Array(64);

const bodies = [
  () => (value) => {
    state.calls++;
    state.sum = (state.sum + value) & 0xffffff;
  },
  () => (value) => {
    state.calls++;
    state.hash = (Math.imul(state.hash, 31) ^ value) & 0xffffff;
  },
  () => (value) => {
    state.calls++;
    if (value > state.peak) state.peak = value;
  },
  () => (value) => {
    state.calls++;
    state.odd ^= value & 1;
  },
  () => (value) => {
    state.calls++;
    state.mean += (value - state.mean) / 16;
  },
  () => (value) => {
    state.calls++;
    recent[value & 63] = value;
  },
];

let made = 0;

/** A new function each time, with the bodies in rotation. */
export function createListener() {
  return bodies[made++ % bodies.length]();
}
