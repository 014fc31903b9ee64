import { expect } from 'chai';
import { EventEmitter } from 'node:events';

/** An MQTT.js client whose broker is the test. */
export class FakeClient extends EventEmitter {
  connected = true;
  published = [];
  subscribes = [];
  unsubscribed = [];

  publish(topic, payload, options, done) {
    this.published.push({ topic, payload, ...options, done });
  }
  subscribe(topics, done) {
    this.subscribes.push({ topics, done });
  }
  unsubscribe(topics, done) {
    expect(topics).not.to.eql([]);
    this.unsubscribed.push(...topics);
    done(new Error('client disconnecting'));
  }
  setOnline(connected) {
    this.connected = connected;
    this.emit(connected ? 'connect' : 'close');
  }
  receive(topic, text, stamp?, retain = false) {
    const properties = stamp && { userProperties: { 'retained-events': stamp } };
    this.emit('message', topic, Buffer.from(text), { retain, properties });
  }
  /** What has been published since the last call; a star marks a retained one. */
  take() {
    return this.published.splice(0).map((it) => `${it.topic} ${it.payload}${it.retain ? '*' : ''}`);
  }
}
