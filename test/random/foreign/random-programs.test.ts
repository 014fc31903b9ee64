// foreign/bridge.test.ts has the cases in which a foreign source gives other results. Each test here
// keeps its programs clear of some of those cases, and then allows no difference at all.
import { deepStrictEqual } from 'node:assert';
import * as main from '../../../src/index.js';
import * as lite from '../../../src/lite/index.js';
import { programs } from '../mixed/programs.js';
import { checkProperty } from '../../helpers/property.js';
import { loadCopies } from '../../helpers/second-copy.js';
import { traceProgram } from './trace-program.js';

const format = ({ step, who, what }) => `${step} ${who} ${what}`;
const byObserver = (a, b) => a.step - b.step || a.who.localeCompare(b.who);

/** The combines of a foreign source share a subscription, so their errors reach `onError` as one. */
function withoutRepeatedErrors(lines) {
  const isRepeat = (line, index) => index > 0 && format(line) === format(lines[index - 1]);
  return lines.filter((line, index) => line.who !== 'onError' || !isRepeat(line, index));
}

/** Maps each list of actions, also those that subscribers perform. */
function mapActions(actions, change, depth = 0) {
  return change(actions, depth).map((action) => ({
    ...action,
    reactions: action.reactions?.map((list) => mapActions(list, change, depth + 1)),
  }));
}

/** Turns into a `merge` each `combine` that has a root as an input, if `mustGo` says so of that root. */
function replaceCombines(program, mustGo) {
  const rootCount = program.roots.length;
  const nodes = program.nodes.map((node, place) => {
    const inputs = node.inputs.slice(0, node.width).map((index) => index % (rootCount + place));
    const isAffected = inputs.some((input) => input < rootCount && mustGo(input));
    return node.kind === 'combine' && isAffected ? { ...node, kind: 'merge' } : node;
  });
  return { ...program, nodes };
}

/** No `combine` or component follows a root directly. */
function withoutWatchers(program) {
  return replaceCombines({ ...program, showsRoots: false }, () => true);
}

/** No subscriber acts, and no other operator can be an earlier subscriber of a root that is combined. */
function withoutEarlierSubscribers(program) {
  const actions = mapActions(program.actions, (list, depth) => (depth === 0 ? list : []));
  const rootCount = program.roots.length;
  let result = { ...program, actions, showsRoots: true };
  // A new `merge` is another such operator, so repeat until no more can appear.
  for (let round = 0; round < program.nodes.length; round++) {
    const followed = result.nodes.flatMap(({ kind, inputs }, place) =>
      kind === 'combine' ? [] : inputs.map((index) => index % (rootCount + place)),
    );
    result = replaceCombines(result, (root) => followed.includes(root));
  }
  return result;
}

/** Most nodes become combines, which `withoutEarlierSubscribers` would otherwise leave few of. */
function withManyCombines(program) {
  const count = Math.ceil(program.nodes.length / 2);
  const nodes = program.nodes.map((node, place) =>
    place < count
      ? { ...node, kind: 'combine' }
      : { ...node, inputs: node.inputs.map((index) => program.roots.length + (index % place)) },
  );
  return { ...program, nodes };
}

for (const [name, entry] of Object.entries({ lite, ...loadCopies() })) {
  describe(`random operator programs on the events of ${name} and of the main entry`, () => {
    const compare = (arrange) => async (program) => {
      const expected = await traceProgram(program, main);
      const actual = await traceProgram(program, entry);
      deepStrictEqual(arrange(actual).map(format), arrange(expected).map(format));
    };

    it('make the same calls in the same order, however subscribers re-enter', () =>
      checkProperty(
        programs.map(withoutWatchers),
        compare((lines) => lines),
        700,
      ));

    it('give each subscriber, store and component of a combine the same', () =>
      checkProperty(
        programs.map(withManyCombines).map(withoutEarlierSubscribers),
        compare((lines) => withoutRepeatedErrors(lines.toSorted(byObserver))),
        700,
      ));
  });
}
