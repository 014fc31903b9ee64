import { fromEvent } from '../../dist/esm/ext/index.js';
import { SubEvent } from '../../dist/esm/index.js';

const volume = new SubEvent({ emitLast: true }).emit(3);
const clicksOn = (id) => fromEvent(document.getElementById(id), 'click');

function addDisplay(consumer) {
  const item = document.getElementById('displays').appendChild(document.createElement('li'));
  const seen = [];
  consumer.subscribe((level) => {
    seen.push(level);
    item.textContent = `Volume ${level} (has seen ${seen.join(', ')})`;
  });
}

clicksOn('louder').subscribe(() => volume.emit(volume.getValue() + 1));
clicksOn('add').subscribe(() => addDisplay(volume.toConsumer()));
addDisplay(volume.toConsumer());
