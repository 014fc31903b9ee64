// A whole realtime SDK, with a channel for each symbol. docs/sdk.md shows how to bundle it, and
// server.ts has the other end of its protocol.
import {
  KeyedEvent,
  StateEvent,
  SubEvent,
  type EventConsumer,
  type StateConsumer,
} from 'retained-events/lite';

export type Status = 'connecting' | 'open' | 'reconnecting' | 'closed';

/** The part of `WebSocket` that the ticker uses. The class of the package `ws` fits too. */
export interface Socket {
  readonly readyState: number;
  send(text: string): void;
  close(): void;
  addEventListener(type: 'open' | 'error' | 'close', listener: () => void): void;
  addEventListener(type: 'message', listener: (event: { data: unknown }) => void): void;
}

export interface TickerOptions {
  /** The default is the global `WebSocket`, which Node has from version 22. */
  WebSocket?: new (url: string) => Socket;
  /** How many milliseconds a symbol stays open without a subscriber. The default is 1,000. */
  linger?: number;
  /** How many milliseconds pass before each attempt to reconnect. The default is 1,000. */
  retryAfter?: number;
}

export interface Ticker {
  readonly status: StateConsumer<Status>;
  /** Socket errors, malformed messages, and what subscribers throw. None of them ends the ticker. */
  readonly errors: EventConsumer<unknown>;
  /** The prices of one symbol, from the last known one on. That price stays during an outage. */
  price(symbol: string): EventConsumer<number>;
  /** Delivers what the server has already sent, and then completes all events. */
  close(): Promise<void>;
}

const OPEN = 1;
const GOODBYE_TIMEOUT = 1000;

export function createTicker(url: string, options: TickerOptions = {}): Ticker {
  const { WebSocket = globalThis.WebSocket, linger = 1000, retryAfter = 1000 } = options;
  if (!WebSocket) throw new TypeError('There is no global WebSocket, so pass one as an option.');
  let socket: Socket;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isClosing = false;

  // This event needs its own `onError`. With `report`, a subscriber that throws would be given its
  // own error, and throw again, without end.
  const errors = new SubEvent<unknown>({ retain: 0, onError: (error) => console.error(error) });
  const report = (error: unknown) => (errors.count > 0 ? errors.emit(error) : console.error(error));
  const status = new StateEvent<Status>('connecting', { onError: report });
  const prices = new KeyedEvent<string, number>({
    emitLast: true,
    onError: report,
    // React's `<StrictMode>` unsubscribes and subscribes again at once, which then costs no request.
    linger,
    start(symbol) {
      send({ open: symbol });
      return () => send({ close: symbol });
    },
  });

  /** A message for a socket that is not open is not needed, because each new socket starts afresh. */
  function send(message: object): void {
    if (socket.readyState === OPEN) socket.send(JSON.stringify(message));
  }

  function connect(): void {
    socket = new WebSocket(url);
    socket.addEventListener('open', () => {
      // The status comes last. A key that its subscribers start would otherwise be opened twice.
      for (const symbol of prices.keys()) send({ open: symbol });
      status.emit('open');
    });
    socket.addEventListener('message', ({ data }) => receive(String(data)));
    // The `WebSocket` of Node reports a refused connection with `error` alone, and others add `close`.
    let isLost = false;
    function onLost(): void {
      if (isLost) return;
      isLost = true;
      if (isClosing) return finish();
      // The timer comes first, so that a subscriber of the status can clear it through `close`.
      timer = setTimeout(connect, retryAfter);
      if (status.value === 'open') status.emit('reconnecting');
    }
    socket.addEventListener('close', onLost);
    socket.addEventListener('error', () => {
      if (!isClosing) report(new Error(`No connection to ${url}.`));
      onLost();
    });
  }

  function receive(text: string): void {
    try {
      const { symbol, price } = JSON.parse(text);
      if (typeof symbol !== 'string' || typeof price !== 'number') throw new TypeError('No price.');
      prices.emit(symbol, price);
    } catch (cause) {
      report(new Error(`Malformed message: ${text}`, { cause }));
    }
  }

  function finish(): void {
    clearTimeout(timer);
    socket.close();
    prices.complete();
    status.emit('closed').complete();
    errors.complete();
  }

  connect();
  return {
    status: status.toConsumer(),
    errors: errors.toConsumer(),
    price: (symbol) => prices.get(symbol),

    async close() {
      if (!isClosing) {
        isClosing = true;
        clearTimeout(timer);
        // A browser drops the messages that it has not dispatched when `socket.close()` is called.
        // So the server is asked to close the socket, which it does behind its last message.
        send({ goodbye: true });
        timer = setTimeout(finish, socket.readyState === OPEN ? GOODBYE_TIMEOUT : 0);
      }
      await status.waitFor((value) => value === 'closed');
    },
  };
}
