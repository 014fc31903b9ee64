// Orders of messages that a real broker gives too rarely to wait for.
import { expect } from 'chai';
import { SubEvent } from '../../src/index.js';
import { mirror } from '../../src/mqtt/index.js';
import { FakeClient } from '../helpers/fake-client.js';
import { fakeClock } from '../helpers/fakes.js';
import { record, thrower } from '../helpers/helpers.js';

describe("an MQTT mirror and the broker's value", () => {
  let client, clock, log, link;
  const live = (text, stamp?) => client.receive('t', text, stamp);
  const stored = (text, stamp?) => client.receive('t', text, stamp, true);
  const confirm = () => client.subscribes.splice(0).forEach(({ done }) => done(null));

  function start(filter = 't', options = {}) {
    const target = new SubEvent();
    log = record(target);
    link = mirror(target, client, filter, { onError: expect.fail, ...options });
    confirm();
  }

  function startPersistent() {
    client.options = { clean: false };
    start();
  }

  beforeEach(() => {
    [client, clock] = [new FakeClient(), fakeClock()];
  });

  it('drops the values that an owner sends again, and asks the broker nothing', () => {
    start();
    for (const n of [1, 2, 3, 2, 3]) live(`${n}`, `1 A ${n}`);
    clock.runAll();
    expect([log, client.subscribes]).to.eql([[1, 2, 3], []]);
  });

  it('asks the broker if an older value is the last to come', () => {
    start();
    for (const n of [1, 2, 1]) live(`${n}`, `1 A ${n}`);
    clock.runAll();
    confirm();
    stored('1', '1 A 1');
    live('2', '1 A 2');
    expect(log).to.eql([1, 2, 1, 2]);
  });

  it('leaves no timer after a cancel or an outage', () => {
    for (const stop of [() => link.cancel(), () => client.setOnline(false)]) {
      start();
      for (const n of [1, 2, 1]) live(`${n}`, `1 A ${n}`);
      expect(clock.countTimers()).to.equal(1);
      stop();
      expect(clock.countTimers()).to.equal(0);
    }
  });

  it('takes a stored value that it has missed, even though it is subscribed', () => {
    start();
    live('1', '1 A 1');
    stored('5', '1 A 5');
    expect(log).to.eql([1, 5]);
  });

  it("takes the stored value after a persistent session's backlog", () => {
    startPersistent();
    client.emit('message', 't', Buffer.from('1'), { retain: true, dup: true });
    live('2');
    stored('3');
    expect(log).to.eql([1, 2, 3]);
  });

  describe('behind a backlog that holds a stored value too', () => {
    const join = () => mirror(new SubEvent(), client, 't');

    function receiveBacklog() {
      stored('1');
      live('2');
    }

    it('takes the stored value, if the backlog comes before the confirmation', () => {
      startPersistent();
      for (const online of [false, true]) client.setOnline(online);
      receiveBacklog();
      confirm();
      stored('1');
      expect(log).to.eql([1, 2, 1]);
    });

    it('takes the stored value, if the confirmation overtakes the backlog', () => {
      startPersistent();
      receiveBacklog();
      stored('3');
      expect(log).to.eql([1, 2, 3]);
    });

    it('takes the stored value once, if other mirrors join meanwhile', () => {
      startPersistent();
      receiveBacklog();
      for (let count = 0; count < 2; count++) join();
      confirm();
      for (let count = 0; count < 3; count++) stored('3');
      expect(log).to.eql([1, 2, 3]);
    });

    it('expects no repeat from a subscribe before an outage', () => {
      startPersistent();
      join().cancel();
      for (const online of [false, true]) client.setOnline(online);
      confirm();
      receiveBacklog();
      stored('3');
      expect(log).to.eql([1, 2, 3]);
    });

    it("takes the stored value, if the backlog is an earlier mirror's", () => {
      join().cancel();
      start();
      receiveBacklog();
      stored('3');
      expect(log).to.eql([1, 2, 3]);
    });

    it('drops the stored value that a later mirror brings, though it comes before the answer', () => {
      join().cancel();
      start();
      receiveBacklog();
      join();
      stored('1');
      expect(log).to.eql([1, 2]);
    });

    it("goes back to the stored value at the caller's subscribe, even hours later", () => {
      startPersistent();
      receiveBacklog();
      clock.tick('05:00:00');
      stored('1');
      expect(log).to.eql([1, 2, 1]);
    });

    it('expects one only on the last 1,000 topics that were left', () => {
      const logAfter = (others) => {
        client = new FakeClient();
        join().cancel();
        for (let n = 0; n < others; n++) mirror(new SubEvent(), client, `${n}`).cancel();
        start();
        receiveBacklog();
        stored('1');
        return log;
      };
      expect(logAfter(999)).to.eql([1, 2, 1]);
      expect(logAfter(1000)).to.eql([1, 2]);
    });
  });

  it("takes what was stored between an earlier mirror's unsubscribe and its own subscribe", () => {
    let confirmUnsubscribe;
    client.unsubscribe = (_, done) => (confirmUnsubscribe = done);
    mirror(new SubEvent(), client, 't').cancel();
    const target = new SubEvent({ retain: 9 });
    mirror(target, client, 't');
    stored('1');
    live('2');
    confirmUnsubscribe(null);
    confirm();
    stored('1');
    expect(target.getHistory()).to.eql([1, 2, 1]);
  });

  it('in a pool, takes numbers in any order, but not the same one twice in a row', () => {
    start('$share/pool/t');
    stored('0');
    for (const n of [3, 1, 1, 2]) live(`${n}`, `1 A ${n}`);
    for (const text of ['2', '2']) live(text);
    expect(log).to.eql([3, 1, 2, 2, 2]);
  });

  it("names the topic in the error of the caller's decode, and goes on", () => {
    const [errors, cause] = [[], new RangeError('too short')];
    const decode = ({ length }) => (length > 1 ? length : thrower(cause)());
    start('t', { decode, onError: (error) => errors.push(error) });
    for (const text of ['x', 'xx']) live(text);
    expect([log, errors[0].cause]).to.eql([[2], cause]);
    expect(errors.map(String)).to.eql(['Error: A payload on "t" cannot be decoded. too short']);
  });
});
