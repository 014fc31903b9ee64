import { expect } from 'chai';
import { atom } from 'nanostores';
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { ReplaySubject } from 'rxjs';
import * as subEvents from 'sub-events';
import { SubEvent } from '../../../src/index.js';
import { nextTurn, tracer } from '../../helpers/helpers.js';

// `on` subscribes and `join` asks for what was missed, each in the library's own usual way.
const libraries = {
  'retained-events'(retain) {
    const event = new SubEvent({ retain });
    const [emit, on] = [
      (value, options?) => event.emit(value, options),
      (fn) => event.subscribe(fn),
    ];
    return { emit, on, defers: true, join: (fn) => event.subscribe(fn, { replay: true }) };
  },
  'sub-events'() {
    const event = new subEvents.SubEvent();
    const [emit, on] = [
      (value, options?) => event.emit(value, options),
      (fn) => event.subscribe(fn),
    ];
    const join = (fn) => on(fn) && event.lastEvent !== undefined && fn(event.lastEvent);
    return { emit, on, defers: true, join };
  },
  ReplaySubject(size) {
    const subject = new ReplaySubject(size);
    const on = (fn) => subject.subscribe(fn);
    return { emit: (value) => subject.next(value), on, join: on };
  },
  nanostores() {
    const store = atom();
    return {
      emit: (value) => store.set(value),
      on: (fn) => store.listen(fn),
      join: (fn) => store.subscribe(fn),
    };
  },
  'node:events'() {
    const emitter = new EventEmitter();
    const on = (fn) => emitter.on('data', fn);
    return { emit: (value) => emitter.emit('data', value), on, join: on };
  },
};

const situations = {
  'A emits 2 on seeing 1'({ emit, on }, as) {
    on(as('A', { 1: () => emit(2) }));
    on(as('B'));
    emit(1);
  },
  'A adds C on seeing 1; then 2 is emitted'({ emit, on, join }, as) {
    on(as('A', { 1: () => join(as('C')) }));
    on(as('B'));
    emit(1);
    emit(2);
  },
  'A, on seeing 1, emits 2 and then adds C'({ emit, on, join }, as) {
    on(as('A', { 1: () => (emit(2), join(as('C'))) }));
    on(as('B'));
    emit(1);
  },
  '1 and 2 are retained; C joins, and emits 3 on seeing 1'({ emit, join }, as) {
    emit(1);
    emit(2);
    join(as('C', { 1: () => emit(3) }));
  },
  "1 is emitted with the schedule `'next'`, and then 2 synchronously"({ emit, on, defers }, as) {
    if (!defers) return as('no ')('schedules');
    on(as('A'));
    emit(1, { schedule: 'next' });
    emit(2);
  },
  'A `void` event has fired; C joins'({ emit, join }, as) {
    emit(undefined);
    join(() => as('C')(''));
  },
};

describe("docs/ordering.md's comparison", () => {
  const rows = readFileSync(`${__dirname}/../../../docs/ordering.md`, 'utf8')
    .split('\n')
    .map((line) =>
      line
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
  const rowOf = (title) => rows.find(([first]) => first === title)?.slice(1);

  it('has a column for each library', () => {
    expect(rowOf('Situation')).to.eql(Object.keys(libraries));
  });

  for (const [title, play] of Object.entries(situations)) {
    it(`is true of: ${title}`, async () => {
      const traces = [];
      for (const create of Object.values(libraries)) {
        const { as, trace } = tracer();
        play(create(title.includes('retained') ? 2 : 1), as);
        await nextTurn();
        traces.push(trace() || 'nothing');
      }
      expect(rowOf(title), traces.join(' | ')).to.eql(traces);
    });
  }
});
