// The basic tests of React's `useValue`.
const { deepStrictEqual: same, strictEqual, throws } = require('node:assert');
const { setTimeout } = require('node:timers/promises');
const portable = require('../helpers/portable.cjs');
const { createBoundary, useRoot } = require('../helpers/react.cjs');

module.exports = portable((load) => {
  const { act, Activity, createElement: h, StrictMode, useLayoutEffect, version } = load('react');
  const { hydrateRoot } = load('react-dom/client');
  const { flushSync } = load('react-dom');
  const { renderToString } = load('react-dom/server');
  const { EventGroup, StateEvent, SubEvent } = load('retained-events');
  const lite = load('retained-events/lite');
  const { fromEmitter } = load('retained-events/ext');
  const { combine, debounce, mapLatest, resource, switchLatest } = load(
    'retained-events/operators',
  );
  const { useValue } = load('retained-events/react');
  const { ObsReplayer } = load('retained-events/subjects');

  const Boundary = createBoundary(load('react'));

  describe(`useValue on React ${version}`, () => {
    const page = useRoot(load);
    let container, root, renders;

    /** `use` makes the hook's call, so that its arguments can be inline. */
    function Show({ use }) {
      const value = use();
      renders.push(value);
      return `${JSON.stringify(value)};`;
    }
    const show = (source, options) => h(Show, { use: () => useValue(source, options) });
    const render = (...children) => act(() => root.render(h(StrictMode, null, ...children)));
    const change = (action) => act(async () => void action());
    const shows = (text) => strictEqual(container.textContent, text);

    beforeEach(() => {
      ({ container, root } = page);
      renders = [];
    });

    it('has the value in its first render, follows it, and leaves no subscriber', async () => {
      const [state, event] = [new StateEvent(1), new SubEvent({ retain: 0 })];
      await render(show(state), show(event), show(state));
      same([renders[0], state.count], [1, 1]);
      shows('1;undefined;1;');
      await change(() => [state.emit(2), event.emit(3)]);
      await render(show(state), show(event));
      await change(() => state.emit(4));
      shows('4;3;');
      await render();
      same([state.count, event.count], [0, 0]);
      await render(show(event));
      shows('undefined;');
    });

    it('follows a source that is a changing prop', async () => {
      const [a, b] = [new StateEvent('a'), new StateEvent('b')];
      await render(show(a));
      await render(show(b));
      await change(() => a.emit('old'));
      shows('"b";');
      same([a.count, b.count], [0, 1]);
    });

    it('gives a later component what an earlier one shows', async () => {
      const state = new StateEvent(1);
      const odd = state.filter((n) => n % 2);
      await render(show(odd));
      await change(() => state.emit(2));
      await render(show(odd), show(odd));
      shows('1;1;');
    });

    it('does not loop with an inline map, combine or select that makes objects', async () => {
      const [state, replayer] = [new StateEvent(1), new ObsReplayer()];
      const group = new EventGroup({ state });
      const box = (value) => [value];
      const uses = [
        () => useValue(state.map(box)),
        () => useValue(combine({ boxed: state.map(box), replayer })),
        () => useValue(state, { select: (n) => ({ n }) }),
        () => useValue(replayer.map(box)),
        () => useValue(group.map(box)),
      ];
      await render(...uses.map((use) => h(Show, { use })));
      await change(() => [state.emit(2), replayer.next(3)]);
      shows('[2];{"boxed":[2],"replayer":[3]};{"n":2};[[3]];[{"name":"state","data":2}];');
      await render();
      same([state.count, replayer.count, group.count], [0, 0, 0]);
    });

    it('renders again only when the selection differs, and keeps an equal one', async () => {
      const user = new SubEvent();
      const equals = (a, b) => a[0] === b[0];
      const use = () => useValue(user, { select: (value) => [value?.name ?? 'nobody'], equals });
      await render(h(Show, { use }));
      shows('["nobody"];');
      await change(() => user.emit({ name: 'root', logins: 1 }));
      const [count, selected] = [renders.length, renders.at(-1)];
      await change(() => user.emit({ name: 'root', logins: 2 }));
      strictEqual(renders.length, count);
      await render(h(Show, { use }));
      strictEqual(renders.at(-1), selected);
    });

    it('does not render for an object that is changed in place and emitted again', async () => {
      const list = new StateEvent([1]);
      await render(show(list));
      list.value.push(2);
      await change(() => list.emit(list.value));
      shows('[1];');
      await change(() => list.emit([...list.value]));
      shows('[1,2];');
    });

    it('renders again at a switch to an event that sends nothing, or to none', async () => {
      const selected = new StateEvent(new StateEvent(12));
      await render(show(switchLatest(selected, (inner) => inner)));
      await change(() => selected.emit(new SubEvent().emit(7)));
      shows('7;');
      await change(() => selected.emit(null));
      shows('undefined;');
    });

    describe('a resource that only components read', () => {
      let list, signals;
      const aborted = () => signals.map((signal) => signal.aborted);
      const reader = (key) => h(Show, { key, use: () => useValue(list).status });

      beforeEach(() => {
        signals = [];
        list = resource(new StateEvent(1), (_, signal) => new Promise(() => signals.push(signal)));
      });

      it('sends its first request twice in StrictMode, and aborts the first copy', async () => {
        await render(reader());
        same(aborted(), [true, false]);
      });

      it('sends its request again when another component replaces its reader', async () => {
        for (const key of ['list', 'grid']) await change(() => root.render(reader(key)));
        same(aborted(), [true, false]);
      });

      it('sends one request in all if it also has a subscriber outside React', async () => {
        list.subscribe(() => {});
        for (const key of ['list', 'grid']) await render(reader(key));
        same(aborted(), [false]);
      });

      if (Activity) {
        it('sends its request again when Activity shows its reader after hiding it', async () => {
          for (const mode of ['visible', 'hidden', 'visible']) {
            await change(() => root.render(h(Activity, { mode }, reader())));
          }
          same(aborted(), [true, false]);
        });
      }
    });

    it('takes its first result without asking equals', async () => {
      await render(show(new StateEvent(1), { equals: () => true }));
      shows('1;');
    });

    it('follows a select that changes', async () => {
      const state = new StateEvent(2);
      for (const factor of [10, 100]) await render(show(state, { select: (n) => n * factor }));
      shows('200;');
    });

    it('sees an emit between the render and the subscription', async () => {
      const state = new StateEvent(1);
      const Emitter = () => void useLayoutEffect(() => void state.emit(2), []);
      await render(show(state), h(Emitter));
      shows('2;');
    });

    it('hydrates from serverValue, though the value has changed', async () => {
      const state = new StateEvent(1);
      same([renderToString(show(state)), state.count], ['1;', 0]);
      const app = h('p', null, show(state, { serverValue: 0, select: (n) => [n] }));
      await act(() => root.unmount());
      container.innerHTML = renderToString(app);
      shows('[0];');
      state.emit(2);
      const options = { onRecoverableError: (error) => page.warnings.push(error.message) };
      await change(() => (page.root = hydrateRoot(container, app, options)));
      shows('[2];');
      strictEqual(renderToString(show(state, { serverValue: undefined })), 'undefined;');
    });

    it('throws a failure in render, also an earlier one and through an inline view', async () => {
      const state = new StateEvent(1);
      const inline = h(Show, { use: () => useValue(combine([state.map(String)])) });
      const guarded = [show(state), inline].map((child) => h(Boundary, null, child));
      await render(...guarded);
      await change(() => state.error(new Error('lost;')));
      await render(...guarded, h(Boundary, null, show(state)));
      shows('caught lost;'.repeat(3));
    });

    it('tries an operator afresh after its boundary is reset', async () => {
      const state = new StateEvent(1);
      const results = mapLatest(state, async (n) =>
        n === 1 ? Promise.reject(new Error('lost')) : n,
      );
      await change(() => root.render(h(Boundary, { key: 1 }, show(results))));
      shows('caught lost');
      state.emit(2);
      await change(() => root.render(h(Boundary, { key: 2 }, show(results))));
      shows('2;');
    });

    it("throws the source's refusal of the subscription in render", async () => {
      const onSubscribe = () => {
        throw new Error('refused');
      };
      await render(h(Boundary, null, show(new SubEvent({ onSubscribe }))));
      shows('caught refused');
    });

    it('keeps the value after completion and cancelAll, until a newcomer reconnects', async () => {
      const [done, state] = [new SubEvent({ retain: 0 }), new StateEvent(1)];
      await render(show(done), show(state));
      await change(() => [done.emit(1).complete(), state.cancelAll(), state.emit(2)]);
      await render(show(done), show(state));
      shows('1;1;');
      await render(show(done), show(state), show(done), show(state));
      shows('1;2;1;2;');
    });

    it('follows an event of lite, alone and in an inline combine, to its failure', async () => {
      const [state, event] = [new lite.StateEvent(1), new lite.SubEvent()];
      const inline = h(Show, { use: () => useValue(combine([state])) });
      const guarded = [show(state), inline, show(event)].map((child) => h(Boundary, null, child));
      await render(...guarded);
      shows('1;[1];undefined;');
      await change(() => [state.emit(2), event.emit(3)]);
      shows('2;[2];3;');
      await change(() => state.error(new Error('lost;')));
      await render(...guarded, h(Boundary, null, show(state.toConsumer())));
      shows('caught lost;caught lost;3;caught lost;');
      await render();
      same([state.count, event.count], [0, 0]);
    });

    it('names a bad argument', () => {
      const state = new StateEvent(1);
      throws(() => useValue(1), /^TypeError: Invalid "source"/);
      throws(() => useValue(''), /^TypeError: Invalid "source".*got ""/);
      throws(() => useValue(Object.create(null)), /^TypeError: Invalid "source".*got an object/);
      throws(() => useValue(state, String), /Invalid "options" parameter.*select/);
      throws(() => useValue(state, { select: 1 }), /Invalid "select"/);
      throws(() => useValue(state, { equals: 1 }), /Invalid "equals"/);
      throws(() => useValue(state, { equals: async () => true }), /Invalid "equals": it is async/);
    });

    for (const usesAct of [true, false]) {
      describe(usesAct ? 'with act' : 'without act', () => {
        const turns = async (count = 8) => {
          for (let turn = 0; turn < count; turn++) await setTimeout(2);
        };
        /** Runs `action`, and waits for the renders that follow. */
        async function settle(action) {
          globalThis.IS_REACT_ACT_ENVIRONMENT = usesAct;
          if (usesAct) await change(action);
          else action();
          await (usesAct ? act(turns) : turns());
          globalThis.IS_REACT_ACT_ENVIRONMENT = true;
        }
        const mount = (...children) => settle(() => root.render(h('p', null, ...children)));
        const inline = (make) => h(Boundary, null, h(Show, { use: () => useValue(make()) }));
        /** So that a loop of tasks cannot keep `act` from returning. */
        const unlessLooping = (runs, promise) => (runs > 20 ? new Promise(() => {}) : promise());

        const lengths = {
          map: (results) => results.map((text) => text.length),
          combine: (results) => combine([results, new StateEvent(0)]).map(([text]) => text.length),
        };
        for (const [name, lengthOf] of Object.entries(lengths)) {
          describe(`an inline ${name} over a mapLatest`, () => {
            let query, results, runs;
            const find = async (text) => (text === 'bad' ? Promise.reject(Error('lost')) : text);

            beforeEach(() => {
              [query, runs] = [new StateEvent('ab'), 0];
              results = mapLatest(query, (text) => unlessLooping(++runs, () => find(text)));
            });

            it('runs the task once for each value, and lets go at the unmount', async () => {
              await mount(inline(() => lengthOf(results)));
              same([container.textContent, runs], ['2;', 1]);
              await settle(() => query.emit('abc'));
              same([container.textContent, runs, results.count], ['3;', 2, 1]);
              await act(() => flushSync(() => root.render(null)));
              same([query.count, results.hasLastEvent], [0, false]);
            });

            it('throws its rejection, and tries afresh after the boundary is reset', async () => {
              await mount(inline(() => lengthOf(results)));
              await settle(() => query.emit('bad'));
              same([container.textContent, runs, results.ended], ['caught lost', 2, false]);
              query.emit('good');
              await mount();
              await mount(inline(() => lengthOf(results)));
              same([container.textContent, runs], ['4;', 3]);
            });

            it('keeps its last result after completion, until the unmount', async () => {
              query.complete();
              await mount(inline(() => lengthOf(results)));
              await mount(inline(() => lengthOf(results)));
              same([container.textContent, runs], ['2;', 1]);
              await mount();
              strictEqual(results.hasLastEvent, false);
            });

            it('leaves a subscriber of another kind to start afresh', async () => {
              query.complete();
              await mount(inline(() => lengthOf(results)));
              let result;
              await settle(() => (result = results.toPromise()));
              same([await result, runs], ['ab', 2]);
            });
          });
        }

        it('does not keep a failure for a component that had stopped listening', async () => {
          const [query, stop] = [new StateEvent('good'), new SubEvent()];
          const results = mapLatest(query, (text) => JSON.parse(`"${text}"`));
          const stopped = show(results.takeUntil(stop));
          await mount(stopped, h(Boundary, { key: 1 }, show(results)));
          await settle(() => [stop.emit(), query.emit('"'), query.emit('again')]);
          await mount(stopped, h(Boundary, { key: 2 }, show(results)));
          shows('"good";"again";');
        });

        it('keeps the delay of a debounce, and a lazy source running, through renders', async () => {
          const [query, starts] = [new StateEvent('a'), []];
          const slow = debounce(query, 60_000);
          const emitter = { on: () => starts.push('start'), off: () => starts.push('stop') };
          const lazy = fromEmitter(emitter, 'data');
          const use = () => [query, slow.map(String), lazy.map(String)].map((s) => useValue(s));
          await mount(h(Show, { use }));
          await settle(() => query.emit('b'));
          same([container.textContent, starts], ['["b","a",null];', ['start']]);
          await mount();
          same([query.count, starts], [0, ['start', 'stop']]);
        });

        describe('a state and what is derived from it agree in every commit', () => {
          let list, sources, commits;

          /** Each gives the list's length. */
          function Length({ read }) {
            const length = read();
            useLayoutEffect(() => void commits.add(container.textContent));
            return String(length);
          }
          const readers = () => [
            () => useValue(list).length,
            () => useValue(sources.consumer).length,
            () => useValue(sources.last) + 1,
            () => useValue(sources.pair)[0].length,
            () => useValue(list.map((items) => items.length)),
          ];
          const layouts = {
            'in one component': () => [
              h(Length, { read: () => readers().reduce((text, read) => text + read(), '') }),
            ],
            'in one each': () => readers().map((read) => h(Length, { read })),
          };

          beforeEach(() => {
            [list, commits] = [new StateEvent([]), new Set()];
            const last = list.map((items) => items.length - 1);
            sources = { consumer: list.toConsumer(), last, pair: combine([list, last]) };
          });

          for (const [where, layout] of Object.entries(layouts)) {
            it(`${where}, under an async emit`, async () => {
              await mount(...layout());
              await settle(() => list.emit(['x'], { schedule: 'async' }));
              same([...commits], ['00000', '11111']);
            });

            it(`${where}, when a subscriber between them calls flushSync`, async () => {
              const first = h(() => void useValue(list));
              await mount(first);
              list.subscribe(() => flushSync(() => {}), { emitLast: false });
              await mount(first, ...layout());
              await settle(() => list.emit(['x']));
              same([...commits], ['00000', '11111']);
            });
          }
        });
      });
    }
  });
});
