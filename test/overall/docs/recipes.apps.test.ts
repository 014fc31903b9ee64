// The recipes for apps and services, with subscribers that throw, call back in, leave early and come
// late.
import { expect } from 'chai';
import { fromObservable } from '../../../src/ext/index.js';
import { StateEvent, SubEvent } from '../../../src/index.js';
import * as lite from '../../../src/lite/index.js';
import { expose, mirror } from '../../../src/port/index.js';
import { fakePorts } from '../../helpers/fake-ports.js';
import { fakeClock } from '../../helpers/fakes.js';
import { nextTurn, noop, record, thrower, thrownBy } from '../../helpers/helpers.js';
import { runRecipe } from '../../helpers/recipe.js';

describe("the manual's recipe for", () => {
  it('a source of another shape gives a once that arms itself again each message once', async () => {
    const [listeners, seen] = [new Set(), []];
    const onMessage = {
      addListener: (listener) => listeners.add(listener),
      removeListener: (listener) => listeners.delete(listener),
    };
    const { messages, reported } = await runRecipe('interop.md', 'A source of another shape', {
      onMessage,
    });
    const arm = () => messages.once((text) => (seen.push(text) < 2 && arm(), thrower(text)()));
    arm();
    for (const text of 'ab') for (const listener of listeners) listener(text);
    expect([seen, reported, listeners.size]).to.eql([[...'ab'], [...'ab'], 0]);
  });

  it('a foreign stop also stops a subscriber that comes after the close', async () => {
    const client = { closed: new lite.SubEvent(), close: () => client.closed.emit() };
    const position = new StateEvent(0);
    const { closed } = await runRecipe('interop.md', 'Events of lite or of another copy', {
      client,
      position,
    });
    expect(record(position.takeUntil(closed))).to.eql(['complete']);
  });

  describe('a service', () => {
    const HEADING = 'Apply each change in turn, and shut down';

    it('applies every change, although applying throws at once', async () => {
      const apply = ({ workers }) => thrower(workers)();
      expect((await runRecipe('node.md', HEADING, { apply })).reported).to.eql([1, 2]);
    });

    it('saves the last change at shutdown, although a save throws and emits', async () => {
      const [clock, config] = [fakeClock(), new StateEvent('start')];
      const save = (text) => (config.emit('last'), thrower(text)());
      const { saving, reported } = await runRecipe('node.md', HEADING, { config, save }, 1);
      config.emit('first');
      await clock.tickAsync(500);
      config.complete();
      await saving;
      expect(reported).to.eql(['first', 'last']);
    });
  });

  describe('requests', () => {
    const recipe = (heading, given?) => runRecipe('requests.md', heading, given);

    it('retries from a subscriber, which also throws', async () => {
      const statuses = [500, 500, 200];
      const fetch = async () => new Response('teapot', { status: statuses.shift() });
      const heading = 'Show loading, an error and a retry button';
      const { results, retry, reported } = await recipe(heading, { fetch });
      results.subscribe(({ status }) => status === 'failed' && retry.emit() && thrower('why')());
      await results.waitFor(({ status }) => status === 'ready');
      expect([record(results)[0].value, reported]).to.eql(['teapot', ['why']]);
    });

    it("never gives one user's mail to another, although a subscriber changes the user", async () => {
      const loadMail = async (name) => `for ${name}`;
      const { user, inbox } = await recipe("Show the signed-in user's data", { loadMail });
      inbox.subscribe((shown) => shown?.mail.value === 'for Ada' && user.emit('Bob'));
      inbox.once(noop);
      const early = record(inbox);
      user.emit('Ada');
      await nextTurn();
      const texts = [...early, ...record(inbox)].map((it) => it && `${it.name} ${it.mail.value}`);
      const bob = ['Bob undefined', 'Bob for Bob'];
      expect(texts).to.eql([null, 'Ada undefined', 'Ada for Ada', ...bob, bob[1]]);
    });

    it('pairs each result with its request, although a subscriber changes the request', async () => {
      const [city, loadDegrees] = [new StateEvent('Oslo'), async (name) => name.length];
      const heading = 'Show a result together with its request';
      const { weather } = await recipe(heading, { city, loadDegrees });
      weather.filter(({ value }) => value).once(() => city.emit('Paris'));
      const values = record(weather.map(({ value }) => value).distinct());
      await nextTurn();
      expect(values).to.eql([
        undefined,
        { name: 'Oslo', degrees: 4 },
        { name: 'Paris', degrees: 5 },
      ]);
    });

    it('sends one request for each change of a paged list, although a subscriber throws', async () => {
      const [clock, requests] = [fakeClock(), []];
      const loadPage = async ({ text, page }) => requests.push(text + page);
      const { typed, list, goToPage, typing } = await recipe('Filter a paged list', { loadPage });
      list.subscribe(thrower('why'));
      list.filter(({ status }) => status === 'ready').once(() => goToPage(2));
      typed.emit('t').emit('tea');
      await clock.runAllAsync();
      typed.emit('left');
      typing.cancel();
      await clock.runAllAsync();
      expect(requests).to.eql(['1', '2', 'tea1']);
    });

    it('prefetches once', async () => {
      let requests = 0;
      const loadArticle = async () => ++requests;
      await recipe('Prefetch data, or load it before a server render', { loadArticle });
      expect(requests).to.equal(1);
    });

    it('polls although a subscriber throws, and stops its timer when the last one leaves', async () => {
      const [clock, job] = [fakeClock(), new StateEvent('export')];
      let requests = 0;
      const loadProgress = () => new Promise((resolve) => setTimeout(resolve, 1500, ++requests));
      const { progress, reported } = await recipe('Poll', { job, loadProgress });
      const subscription = progress.subscribe(({ status }) => thrower(status)());
      await clock.tickAsync(3900);
      expect(reported).to.eql(['loading', 'ready', 'loading', 'ready']);
      subscription.cancel();
      expect([requests, clock.countTimers()]).to.eql([2, 0]);
    });

    it('gives no total in between, although a subscriber throws and fills the form again', async () => {
      const { form, total } = await recipe('Change several form fields at once');
      total.once(() => form.emitAll({ price: 2, seats: 2 }) && thrower('why')(), { replay: 0 });
      const totals = record(total);
      expect(thrownBy(() => form.emitAll({ price: 3, seats: 3 }))).to.equal('why');
      expect(totals).to.eql([30, 9, 4]);
    });
  });

  describe('a port', () => {
    it('keeps the lock of a tab although a subscriber of isOwner throws', async () => {
      const { ports } = fakePorts(2);
      let grant;
      const { isOwner, reported } = await runRecipe('remote.md', 'Share a state between tabs', {
        ...{ expose, mirror, navigator: { locks: { request: (_, task) => (grant = task) } } },
        BroadcastChannel: function () {
          return ports[0];
        },
      });
      isOwner.subscribe(thrower('why'), { emitLast: false });
      expect(await Promise.race([grant(), nextTurn().then(() => 'held')])).to.equal('held');
      expect(reported).to.eql(['why']);
    });

    const commands = {
      'an event': [SubEvent, (command) => command],
      'an event of lite': [lite.SubEvent, (command) => fromObservable(command, { retain: 0 })],
    };
    for (const [title, [Command, wrap]] of Object.entries(commands))
      it(`runs the command of ${title} once, although the mirror restarts`, () => {
        const { ports, deliverAll } = fakePorts(2);
        const [command, target] = [new Command({ retain: 0 }), new SubEvent()];
        const runs = record(target);
        const link = mirror(target, ports[1]);
        expose(wrap(command), ports[0]);
        command.emit('open the gate');
        deliverAll();
        link.cancel();
        mirror(target, ports[1]);
        deliverAll();
        expect(runs).to.eql(['open the gate']);
      });
  });
});
