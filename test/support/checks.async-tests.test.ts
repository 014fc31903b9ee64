import { expect } from 'chai';
import { describeOnBoth } from '../helpers/entries.js';
import { thrownBy } from '../helpers/helpers.js';

const refusal = (name) =>
  `TypeError: Invalid "${name}": it is async, and the promise that it returns would always count as true.`;

describeOnBoth('an async function as a test', ({ StateEvent, itOnMain }) => {
  const isDone = async (status) => status === 'done';

  it('is refused by waitFor, also when bound', () => {
    const job = new StateEvent('idle');
    for (const test of [isDone, isDone.bind(undefined)]) {
      expect(String(thrownBy(() => job.waitFor(test)))).to.match(/^TypeError: .*"test".* async/);
    }
    expect(job.count).to.equal(0);
  });

  itOnMain('is refused by filter and distinct, which say why', () => {
    const job = new StateEvent('idle');
    expect(String(thrownBy(() => job.filter(isDone)))).to.equal(refusal('test'));
    expect(String(thrownBy(() => job.distinct(isDone)))).to.equal(refusal('equals'));
  });

  itOnMain(
    'is not recognised once it is compiled to a plain function, and passes every value',
    () => {
      expect(new StateEvent('idle').filter((status) => isDone(status)).lastEvent).to.equal('idle');
    },
  );

  itOnMain('is no reason to refuse a map', async () => {
    expect(await new StateEvent('done').map(isDone).value).to.equal(true);
  });
});
