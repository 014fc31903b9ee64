// What a component does between a failure and its next subscription.
const { deepStrictEqual: same, ok } = require('node:assert');
const { setImmediate } = require('node:timers/promises');
const portable = require('../helpers/portable.cjs');
const { createBoundary, startPendingAction, useRoot } = require('../helpers/react.cjs');

function fail(message) {
  throw new Error(message);
}

module.exports = portable((load) => {
  const react = load('react');
  const { act, createElement: h, Fragment, StrictMode } = react;
  const { flushSync } = load('react-dom');
  const own = { ...load('retained-events'), ...load('retained-events/operators') };
  const { combine, StateEvent, SubEvent } = own;
  const lite = load('retained-events/lite');
  const [copy, released] = [load('second-copy'), load('released-copy')];
  const { useValue } = load('retained-events/react');
  const Boundary = createBoundary(react);

  describe(`a component after a failure on React ${react.version}`, () => {
    const page = useRoot(load);
    const Show = ({ make }) => JSON.stringify(useValue(make())) ?? 'nothing';
    const guarded = (make) => h(Boundary, null, h(Show, { make }));
    const draw = (...makers) => page.root.render(h(Fragment, null, ...makers.map(guarded)));
    const change = (action) => act(async () => void action());
    const shows = (text) => same(page.container.textContent, text);
    const valueOf = ({ status, value, error }) => (status === 'failed' ? fail(error) : value);

    for (const [origin, entry] of Object.entries({ own, copy, released })) {
      describe(`of a request of ${origin} behind an inline combine`, () => {
        // The failure of another copy's view is kept for the component, so it needs no second try.
        const tries = entry === own ? 2 : 1;
        let pending, requests, data, other;

        beforeEach(() => {
          [pending, requests, other] = [[], 0, new StateEvent(0)];
          const task = () => new Promise((_, reject) => pending.push(reject) && requests++);
          data = entry.resource(new entry.StateEvent(1), task).map(valueOf);
        });

        /** Fails each request, after `meanwhile`, and returns how many were sent. */
        async function failAll(meanwhile = () => {}) {
          for (let round = 0; round < 10; round++) {
            await change(meanwhile);
            await change(() => pending.splice(0).forEach((reject) => reject('lost')));
          }
          return requests;
        }

        const make = () => combine([data, other]);
        const situations = {
          'nothing else happens': () => {},
          'another input emits': () => other.emit(other.value + 1),
          'the parent renders': () => draw(() => make()),
        };
        for (const [title, meanwhile] of Object.entries(situations)) {
          it(`gives the boundary the error after at most two requests, if ${title}`, async () => {
            await change(() => draw(make));
            same([await failAll(meanwhile), page.container.textContent], [tries, 'caught lost']);
            same([data.count, other.count], [0, 0]);
          });
        }

        it('does so beside a request that succeeds, and for two components', async () => {
          const good = own.resource(other, async () => 'good').map(valueOf);
          await change(() => draw(() => combine([combine([data]), good]).map(String), make));
          same([await failAll(), page.container.textContent], [tries, 'caught lostcaught lost']);
        });

        it('does so for ten components that each have an inline view in place of the combine', async () => {
          await change(() => draw(...Array(10).fill(() => data.map((value) => [value]))));
          const expected = [entry === own ? 1 : 2, 'caught lost'.repeat(10)];
          same([await failAll(), page.container.textContent], expected);
        });

        it('follows a request that replaces a failing one, although both read alike', async () => {
          const id = new entry.StateEvent(0);
          const main = entry.resource(id, (n) => (n ? fail('lost') : new Promise(() => {})));
          const backup = entry.resource(new entry.StateEvent(1), async () => 'backup');
          await change(() => draw(() => main.map(valueOf)));
          await change(() => flushSync(() => [id.emit(1), draw(() => backup.map(valueOf))]));
          shows('"backup"');
        });

        it('does so in StrictMode, which sends the first request twice', async () => {
          await change(() => page.root.render(h(StrictMode, null, guarded(make))));
          same([await failAll(), page.container.textContent], [tries + 1, 'caught lost']);
        });
      });
    }

    for (const [origin, { KeyedEvent }] of Object.entries({ own, lite, copy })) {
      it(`starts a key of ${origin} at most twice if its start, or a view of it, throws`, async () => {
        for (const throwsInStart of [true, false]) {
          let starts = 0;
          const keyed = new KeyedEvent({
            start(key) {
              if (++starts > 10) return;
              if (throwsInStart) fail('lost');
              queueMicrotask(() => keyed.emit(key, 'lost'));
            },
          });
          await change(() => draw(() => combine([combine([keyed.get('a')]).map(fail)])));
          ok(starts <= 2, `${starts} starts`);
          shows('caught lost');
          await change(draw);
        }
      });
    }

    const positive = (n) => (n < 0 ? fail('negative') : n % 2);
    const passing = {
      'an inline map': [own, (state) => state.map(positive), '$'],
      "an SDK's inline map": [copy, (state) => state.map(positive), '$'],
      'an inline combine of a map': [own, (state) => combine([state.map(positive)]), '[$]'],
      "an inline combine of an SDK's map": [copy, (state) => combine([state.map(positive)]), '[$]'],
    };
    for (const [title, [entry, make, text]] of Object.entries(passing)) {
      it(`recovers each time that ${title} throws for a passing value, during an action`, async () => {
        const state = new entry.StateEvent(0);
        await change(() => draw(() => make(state)));
        const finish = await startPendingAction(react);
        try {
          for (const n of [0, 1, 0, 1]) {
            await change(() => state.emit(-1).emit(n));
            await change(() => state.emit(n + 1));
            shows(text.replace('$', (n + 1) % 2));
          }
          await change(() => state.emit(-1));
          shows('caught negative');
        } finally {
          await finish();
        }
      });
    }

    for (const [origin, entry] of Object.entries({ own, copy, released })) {
      it(`shows the source that replaces a view of ${origin} as a sibling fails too`, async () => {
        const [old, next, sibling] = [
          new entry.StateEvent(0),
          new entry.StateEvent(7),
          new SubEvent(),
        ];
        const view = old.map(positive);
        await change(() =>
          draw(
            () => view,
            () => sibling,
          ),
        );
        await change(() =>
          flushSync(() => [
            old.emit(-1),
            draw(
              () => next,
              () => sibling,
            ),
            sibling.error(Error('own')),
          ]),
        );
        shows('7caught own');
      });
    }

    it('needs no act to recover while an action is pending', async () => {
      const state = new StateEvent(0);
      await change(() => draw(() => state.map(positive)));
      const finish = await startPendingAction(react);
      globalThis.IS_REACT_ACT_ENVIRONMENT = false;
      for (const step of [() => state.emit(-1).emit(0), () => state.emit(1)]) {
        step();
        for (let turn = 0; turn < 20; turn++) await setImmediate();
      }
      const text = page.container.textContent;
      globalThis.IS_REACT_ACT_ENVIRONMENT = true;
      await finish();
      same(text, '1');
    });
  });
});
