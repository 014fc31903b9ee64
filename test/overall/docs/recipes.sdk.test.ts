// The recipes for authors of SDKs and emitters, with subscribers that throw, call back in, leave early
// and come late.
import { expect } from 'chai';
import { describeOnBoth } from '../../helpers/entries.js';
import { fakeClock } from '../../helpers/fakes.js';
import { nextTurn, noop, record, rejectionOf, thrower, thrownBy } from '../../helpers/helpers.js';
import { runRecipe } from '../../helpers/recipe.js';

describeOnBoth("the manual's recipe for", ({ EventGroup, KeyedEvent, StateEvent, SubEvent }) => {
  const classes = { EventGroup, KeyedEvent, StateEvent, SubEvent };
  const recipe = (heading, given?) => runRecipe('sdk.md', heading, { ...classes, ...given });

  describe('a client', () => {
    it('gets ready although a subscriber throws, and tells a late one', async () => {
      const { createClient, reported } = await recipe('Writing an SDK');
      const client = createClient(Promise.resolve());
      client.status.subscribe(thrower('why'), { emitLast: false });
      await client.ready.toPromise();
      expect([record(client.ready), reported]).to.eql([[undefined], ['why']]);
    });

    for (const outcome of ['resolve', 'reject']) {
      it(`closes once if a subscriber disposes of it at each status, after ${outcome}`, async () => {
        const { createClient, reported } = await recipe('Writing an SDK');
        const client = createClient(Promise[outcome]('why'));
        client.status.subscribe(() => client.dispose(), { emitLast: false });
        const statuses = record(client.status);
        expect((await rejectionOf(client.ready.toPromise())).name).to.equal('EmptyError');
        expect(statuses.slice(2)).to.eql(['closed', 'complete']);
        expect([record(client.ready), reported]).to.eql([['complete'], []]);
      });
    }
  });

  describe('errors that can recur', () => {
    it('reports each error once, although its own subscribers throw and reject', async () => {
      const { errors, messages, reported } = await recipe('Report errors that can recur');
      const seen = record(errors);
      errors.once(noop);
      errors.subscribe(() => seen.length < 10 && thrower('thrown')());
      errors.subscribe(() => seen.length < 10 && Promise.reject('rejected'));
      messages.subscribe((text) => thrower(text)());
      messages.emit('a').emit('b');
      await nextTurn();
      expect(seen).to.eql(['a', 'b']);
      expect(reported).to.eql(['thrown', 'thrown', 'rejected', 'rejected']);
    });
  });

  describe('a channel for each key', () => {
    it('opens once and closes once, whatever the subscribers do', async () => {
      const [clock, sent, seen] = [fakeClock(), [], []];
      const send = (message) => sent.push(message);
      const { client, onMessage, reported } = await recipe('Open a channel for each key', { send });
      client.price('A').subscribe(noop).cancel();
      client.price('A').once(() => {
        client.price('A').once((price) => seen.push(price));
        throw 'why';
      });
      onMessage('A', 12);
      client.price('A').once((price) => seen.push(price));
      clock.runAll();
      expect([seen, reported]).to.eql([[12, 12], ['why']]);
      expect(sent).to.eql([{ open: 'A' }, { close: 'A' }]);
    });
  });

  describe('an inbox', () => {
    let inbox, taken;
    const take = (message) => void taken.push(message);

    beforeEach(async () => {
      [inbox, taken] = [await recipe('Keep messages until someone takes them'), []];
      for (const message of 'abc') inbox.receive(message);
    });

    it('gives each message to one handler, and none to a late one again', () => {
      const first = inbox.onMessage(take);
      inbox.onMessage(take);
      inbox.receive('d');
      first.cancel();
      inbox.receive('e');
      inbox.onMessage(take);
      expect(taken).to.eql([...'abcde']);
    });

    it('goes on after a handler has thrown or rejected', async () => {
      inbox.onMessage((it) => (take(it), it === 'a' ? thrower(it)() : Promise.reject(it)));
      await nextTurn();
      expect([taken, inbox.reported]).to.eql([[...'abc'], [...'abc']]);
    });

    it('keeps the rest for the next handler if one leaves', () => {
      const controller = new AbortController();
      inbox.onMessage((it) => (take(it), controller.abort()), controller.signal);
      expect(taken).to.eql(['a']);
      inbox.onMessage(take);
      expect(taken).to.eql([...'abc']);
    });

    it('keeps the order if a handler adds a message and a handler', () => {
      inbox.onMessage((it) => {
        take(it);
        if (it !== 'a') return;
        inbox.receive('d');
        inbox.onMessage(take);
      });
      expect(taken).to.eql([...'abcd']);
    });
  });

  describe('a VS Code-style emitter', () => {
    const oneShot = () =>
      runRecipe('migration.md', 'From a hand-written or VS Code-style emitter', classes);

    it('fires once and completes, although a listener fires again and throws', async () => {
      const { loaded, fire } = await oneShot();
      loaded.once(() => (fire('second'), thrower('why')()));
      const early = record(loaded);
      expect(thrownBy(() => fire('first'))).to.equal('why');
      fire('third');
      for (const log of [early, record(loaded)]) expect(log).to.eql(['first', 'complete']);
    });

    it('lets the later listeners have the value if one disposes with complete', async () => {
      const { loaded, fire } = await oneShot();
      loaded.subscribe(() => loaded.complete());
      const later = record(loaded);
      fire('first');
      expect(later).to.eql(['first', 'complete']);
    });
  });
});
