// An SDK keeps one group, and hands out its consumer. Its users get one order, one end and no way to send.
import { EventGroup, StateEvent, SubEvent } from 'retained-events';

class ChatClient {
  readonly #group = new EventGroup(
    {
      status: new StateEvent<'connecting' | 'open' | 'closed'>('connecting'),
      message: new SubEvent<string>({ retain: 50 }),
    },
    { name: 'chat', onError: (error) => console.log(`sdk: a listener threw "${error.message}"`) },
  );

  readonly feed = this.#group.toConsumer();
  readonly status = this.feed.events.status;
  readonly message = this.feed.events.message;

  constructor() {
    // Stands in for a socket that opens, and gets a greeting at once.
    setTimeout(() => {
      this.#group.events.status.emit('open');
      this.#group.events.message.emit('welcome');
    }, 10);
  }

  send(text: string): void {
    this.#group.events.message.emit(text);
  }

  close(): void {
    this.#group.events.status.emit('closed');
    this.#group.complete();
  }
}

async function main(): Promise<void> {
  const client = new ChatClient();
  client.status.subscribe((status) => console.log(`badge: ${status}`));
  await client.status.waitFor((status) => status === 'open', { timeout: 1000 });

  // This listener comes first, yet the transcript gets "bye" before "closed".
  client.message.subscribe((text) => {
    if (text !== 'bye') throw new Error(`cannot show ${text}`);
    client.close();
  });
  client.feed.subscribe(
    {
      next: ({ name, data }) => console.log(`transcript: ${name} ${data}`),
      complete: () => console.log('transcript: done'),
    },
    { replay: true },
  );

  client.send('hello');
  client.send('bye');
}

void main();
