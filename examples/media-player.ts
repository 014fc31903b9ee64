// A player loads before its clients exist. They still get its duration and its ready event.
import { SubEvent } from 'retained-events';

class MediaPlayer {
  readonly #ready = new SubEvent<void>();
  readonly #duration = new SubEvent<number>({ emitLast: true });

  readonly ready = this.#ready.toConsumer();
  readonly duration = this.#duration.toConsumer();

  load(title: string, seconds: number): void {
    console.log(`player: loaded "${title}"`);
    this.#duration.emit(seconds);
    this.#ready.emit();
  }
}

async function main(): Promise<void> {
  const player = new MediaPlayer();
  player.load('Overture', 215);

  player.duration.subscribe((seconds) => console.log(`seek bar: ${seconds} s long`));
  player.ready.once(() => console.log('play button: enabled'), { emitLast: true });
  await player.ready.toPromise({ emitLast: true, timeout: 1000 });
  console.log('autoplay: started');

  player.load('Finale', 340);
}

void main();
