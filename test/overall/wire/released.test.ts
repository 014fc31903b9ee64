// `npm run record` makes the tapes. Each is of a released copy at one end, and today's at the other.
import { expect } from 'chai';
import { readdirSync, readFileSync } from 'node:fs';
import * as main from '../../../src/index.js';
import * as mqtt from '../../../src/mqtt/index.js';
import * as port from '../../../src/port/index.js';
import { play } from './play.cjs';
import { scenarios } from './scenarios.cjs';

const today = { main, port, mqtt };

for (const file of readdirSync(`${__dirname}/tapes`)) {
  const tapes = JSON.parse(readFileSync(`${__dirname}/tapes/${file}`, 'utf8'));

  for (const [title, scenario] of Object.entries(scenarios)) {
    describe(`${title}, with commit ${file.replace('.json', '')} at one end`, () => {
      const { asOwner, asMirror } = tapes[title];

      it('our mirror reads its owner, and says what that owner answered', () => {
        const { received, tape } = play(scenario, { mirror: today }, asOwner.tape);
        expect(received).to.eql(scenario.received);
        expect(tape).to.eql(asOwner.tape);
      });

      it('our owner answers its mirror with the messages that it read rightly', () => {
        expect(asMirror.received).to.eql(scenario.received);
        expect(play(scenario, { owner: today }, asMirror.tape).tape).to.eql(asMirror.tape);
      });
    });
  }
}
