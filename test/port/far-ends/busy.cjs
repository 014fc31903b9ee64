// A Worker or a forked child that reports its progress and exits, and never returns to its loop.
const { existsSync } = require('node:fs');
const { join } = require('node:path');
const { parentPort } = require('node:worker_threads');
const { StateEvent } = require('../../../src/index.ts');
const { expose } = require('../../../src/port/index.ts');

const [folder] = process.argv.slice(2);
const percent = new StateEvent(0);
const subscription = expose(percent, parentPort ?? process);
for (let done = 10; done <= 100; done += 10) {
  percent.emit(done);
  // With a folder, it goes on only when the parent has left a file there for this step.
  while (folder && !existsSync(join(folder, `${done}`)));
}
percent.complete();
subscription.cancel();
