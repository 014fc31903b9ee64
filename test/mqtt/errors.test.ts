import { expect } from 'chai';
import { ReasonCodes } from 'mqtt';
import { EventGroup, SubEvent } from '../../src/index.js';
import { mirror } from '../../src/mqtt/index.js';
import { FakeClient } from '../helpers/fake-client.js';

describe('a subscribe that MQTT.js 5.0 or 5.3 answers with grants and no error', () => {
  function answer(...codes) {
    const [client, errors] = [new FakeClient(), []];
    const group = new EventGroup({ a: new SubEvent(), b: new SubEvent(), c: new SubEvent() });
    const { connected } = mirror(group, client, 'g', { onError: (error) => errors.push(error) });
    const grants = codes.map((qos, index) => ({ topic: `g/${'abc'[index]}`, qos }));
    client.subscribes[0].done(null, grants);
    return { isConnected: connected.value, errors };
  }

  for (const code of [128, 131, 135, 143, 145, 151, 158, 161, 162]) {
    it(`is reported as denied for the code ${code}, in the words of later versions`, () => {
      const { isConnected, errors } = answer(1, code, 0);
      const reason = `Subscribe error: ${ReasonCodes[code]}`;
      const message = `The broker refused a subscription to "g/b". ${reason}`;
      expect([isConnected, errors.length]).to.eql([false, 1]);
      expect(errors[0]).to.include({ message, code });
      expect(errors[0].cause.message).to.equal(reason);
    });
  }

  it('names each denied topic, with the first code and the last reason, as later versions do', () => {
    const message =
      'The broker refused a subscription to "g/a", "g/c". Subscribe error: Quota exceeded';
    expect(answer(135, 1, 151).errors[0]).to.include({ message, code: 135 });
  });

  it('gives the number of a code that has no name', () => {
    expect(answer(1, 1, 200).errors[0].message).to.match(/Subscribe error: code 200$/);
  });

  it('is a success at any QoS', () => {
    expect(answer(0, 1, 2)).to.eql({ isConnected: true, errors: [] });
  });
});
