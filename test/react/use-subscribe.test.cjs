// The situations in which a component could be left on an old value, with no error to show for it.
const { deepStrictEqual: same } = require('node:assert');
const portable = require('../helpers/portable.cjs');
const { createBoundary, useRoot } = require('../helpers/react.cjs');

module.exports = portable((load) => {
  const react = load('react');
  const { act, Activity, createElement: h, memo } = react;
  const { flushSync } = load('react-dom');
  const own = { ...load('retained-events'), ...load('retained-events/operators') };
  const { combine, StateEvent, SubEvent } = own;
  const lite = load('retained-events/lite');
  const [copy, released] = [load('second-copy'), load('released-copy')];
  const { useValue } = load('retained-events/react');
  const Boundary = createBoundary(react);

  describe(`a component stays current on React ${react.version}`, () => {
    const page = useRoot(load);
    const Show = ({ make, options }) => JSON.stringify(useValue(make(), options)) ?? 'nothing';
    const change = (action) => act(async () => void action());
    const draw = (make, options) => page.root.render(h(Boundary, null, h(Show, { make, options })));
    const render = (make, options) => change(() => draw(make, options));
    const shows = (text) => same(page.container.textContent, text);

    for (const [origin, entry] of Object.entries({ own, lite, copy })) {
      it(`after an inline map of states of ${origin} has thrown for a passing value`, async () => {
        const [list, index] = [new entry.StateEvent(['a', 'b']), new entry.StateEvent(1)];
        await render(() => combine([list, index]).map(([all, at]) => all[at].toUpperCase()));
        await change(() => [list.emit(['b']), index.emit(0)]);
        shows('"B"');
        await change(() => list.emit(['c']));
        shows('"C"');
      });
    }

    it('and gets no error if its source is replaced by a blank one as it fails', async () => {
      for (let attempt = 0; attempt < 3; attempt++) {
        const [old, next] = [new SubEvent(), new SubEvent()];
        await render(() => old.map(String));
        // Without `flushSync`, React 18 would first render the failure with the old props.
        await change(() =>
          flushSync(() => [old.error(new Error('lost')), draw(() => next.map(String))]),
        );
        shows('nothing');
        await change(() => next.emit(attempt));
        shows(`"${attempt}"`);
      }
    });

    it('and gets no error from a passing throw while a transition replaces its source', async () => {
      const [list, index, blank] = [new StateEvent(['a', 'b']), new StateEvent(1), new SubEvent()];
      await render(() => combine([list, index]).map(([all, at]) => all[at].toUpperCase()));
      await change(() => {
        react.startTransition(() => draw(() => blank));
        list.emit(['b']);
        index.emit(0);
      });
      shows('nothing');
    });

    const inlineForms = {
      map: (operator) => operator.map((n) => [n]),
      combine: (operator) => combine([operator]),
      'combine of a map': (operator) => combine([operator.map(Number)]),
    };
    for (const [origin, entry] of Object.entries({ own, copy, released })) {
      for (const [form, wrap] of Object.entries(inlineForms)) {
        describe(`with an inline ${form} of a mapLatest of ${origin}`, () => {
          let query, tasks, operator;

          beforeEach(() => {
            [query, tasks] = [new entry.StateEvent(1), 0];
            operator = entry.mapLatest(query, async (n) => {
              if (++tasks > 20) await new Promise(() => {});
              if (n === 0) throw new Error('lost');
              return n;
            });
          });

          it('gives a failure of the first task to the boundary', async () => {
            query.emit(0);
            await render(() => wrap(operator));
            // Through a combine, the failure of a released copy is reported after one retry.
            const runs = entry === released && form === 'combine of a map' ? 2 : 1;
            same([page.container.textContent, tasks, query.count], ['caught lost', runs, 0]);
          });

          it('gives a failure of a later task to the boundary', async () => {
            await render(() => wrap(operator));
            shows('[1]');
            await change(() => query.emit(0));
            shows('caught lost');
          });

          // A released copy lends no holds, so a new view of its operator cannot find the last value.
          if (entry === released && form !== 'combine') return;

          it('keeps the last value after the completion, through later renders', async () => {
            await render(() => wrap(operator));
            await change(() => query.emit(2).complete());
            for (let renders = 0; renders < 3; renders++) {
              shows('[2]');
              await render(() => wrap(operator));
            }
            await render(() => null);
            same([operator.hasLastEvent, operator.count], [false, 0]);
            if (entry !== released) same(tasks, 2);
          });
        });
      }

      it(`and gets the error of a map that stops a mapLatest of ${origin} each time`, async () => {
        let tasks = 0;
        const operator = entry.mapLatest(new entry.StateEvent('{'), async (text) =>
          ++tasks > 20 ? new Promise(() => {}) : text,
        );
        await render(() => combine([operator.map((text) => JSON.parse(text))]));
        same([page.container.textContent.slice(0, 6), tasks], ['caught', 2]);
      });

      for (const [form, wrap] of Object.entries({
        map: (view) => view,
        combine: (view) => combine([view]).map(String),
      })) {
        it(`and gets the error of an inline ${form} that throws what a resource of ${origin} reports`, async () => {
          let tasks = 0;
          const request = entry.resource(new entry.StateEvent(1), async () => {
            if (++tasks > 20) await new Promise(() => {});
            throw new Error('lost');
          });
          const statusOf = ({ status, error }) => {
            if (error) throw error;
            return status;
          };
          await render(() => wrap(request.map(statusOf)));
          same([page.container.textContent, tasks], ['caught lost', form === 'map' ? 1 : 2]);
        });
      }
    }

    for (const [origin, entry] of Object.entries({ lite, copy, released })) {
      it(`and gets no value back that an event of ${origin} has dropped before its end`, async () => {
        const ready = new entry.SubEvent().emit(1);
        await render(() => combine([ready]));
        await change(() => [ready.clearHistory(), ready.complete()]);
        await render(() => combine([ready]));
        shows('nothing');
      });
    }

    if (Activity) {
      it('when Activity shows a memo component again, whose state emitted while it was hidden', async () => {
        const state = new StateEvent('old');
        const Memo = memo(() => useValue(state));
        const show = (mode, renders) =>
          change(() => page.root.render(h(Activity, { mode }, h(Memo, { renders }))));
        await show('visible', 1);
        await show('visible', 2);
        await show('hidden', 2);
        await change(() => state.emit('new'));
        await show('visible', 2);
        shows('new');
      });
    }

    it('when its source is absent for a while', async () => {
      const weight = new StateEvent(5);
      for (const absent of [undefined, null]) {
        await render(() => absent);
        shows('nothing');
        await render(() => weight);
        shows('5');
        await render(() => absent, { select: (kilos) => kilos ?? 'none' });
        same([page.container.textContent, weight.count], ['"none"', 0]);
      }
    });
  });
});
