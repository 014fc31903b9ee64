import { expect } from 'chai';
import { EventGroup, SubEvent } from '../../src/index.js';
import { expose } from '../../src/mqtt/index.js';
import { client, useFakeClient } from '../helpers/mqtt-client.js';

describe('an MQTT owner that reconnects', () => {
  useFakeClient();

  function republished() {
    client.take();
    for (const online of [false, true]) client.setOnline(online);
    return client.take();
  }

  it("publishes a view's value again only while that very value is retained", () => {
    const group = new EventGroup({ a: new SubEvent(), b: new SubEvent() });
    const view = group.map(({ data }) => [data]);
    expose(view, client, 't');
    group.events.a.emit(1);
    group.events.b.emit(2);
    expect(republished()).to.eql(['t [2]*']);
    group.events.b.clearHistory();
    expect(republished()).to.eql([]);
  });

  it('does not go back to the value before one that could not be sent', () => {
    const [source, errors] = [new SubEvent(), []];
    expose(source, client, 't', { onError: (error) => errors.push(error) });
    source.emit(1).emit(2n);
    expect([republished(), errors.length]).to.eql([[], 1]);
  });

  it('takes a lost session for an outage, and names the topic of a value over a limit', () => {
    const [source, errors] = [new SubEvent(), []];
    expose(source, client, 't', { onError: ({ message }) => errors.push(message) });
    source.emit(1).emit(2);
    client.published[0].done(new Error('Session lost (Session Present 0)'));
    client.published[1].done(new Error('Publish refused: too large'));
    expect(errors).to.eql(['The broker refused a value for "t". Publish refused: too large']);
  });
});
