import FakeTimers from '@sinonjs/fake-timers';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { runInNewContext } from 'node:vm';

describe('what the package reads from its host, and when', () => {
  let load;

  before(() => {
    const entryPoints = [`${__dirname}/../../src/index.ts`];
    const options = { entryPoints, bundle: true, globalName: 'library', write: false };
    load = buildSync(options).outputFiles[0].text;
  });

  it('uses a polyfill for a symbol only if it was there before the package', () => {
    const without = `{
      const real = Symbol;
      Symbol = Object.assign(() => real(), { for: real.for, toStringTag: real.toStringTag });
    }`;
    const polyfill = 'Symbol.dispose = Symbol(); Symbol.observable = Symbol()';
    const check =
      '[Symbol.dispose, Symbol.observable].map((key) => key in new library.SubEvent()).join()';
    expect(runInNewContext([without, polyfill, load, check].join(';'))).to.equal('true,true');
    expect(runInNewContext([without, load, polyfill, check].join(';'))).to.equal('false,false');
  });

  it('needs no AbortController for the promises of its own events', async () => {
    const code = `const event = new library.SubEvent();
      const waits = [event.toPromise(), library.firstValueFrom(event), library.lastValueFrom(event)];
      event.emit(1).emit(2).complete();
      Promise.all(waits).then((values) => [typeof AbortController, ...values].join())`;
    expect(await runInNewContext(`${load}; ${code}`)).to.equal('undefined,1,1,2');
  });

  it('follows fake timers that were there first, but for maxAge only if they replace Date', async () => {
    const clock = FakeTimers.createClock();
    const { setTimeout, clearTimeout, Date } = clock;
    const hosts = [
      { setTimeout, clearTimeout, Date },
      { setTimeout, clearTimeout },
    ];
    const events = hosts.map((host) =>
      runInNewContext(`${load}; new library.SubEvent({ maxAge: 1e9 }).emit(1)`, host),
    );
    const waits = events.map((event) =>
      event.toPromise({ timeout: 1e9 }).catch(({ name }) => name),
    );
    clock.tick(1e9);
    expect(await Promise.all(waits)).to.eql(['TimeoutError', 'TimeoutError']);
    expect(events.map((event) => event.hasLastEvent)).to.eql([false, true]);
  });
});
