/* eslint-disable @typescript-eslint/no-explicit-any -- each port has its own message types */
// The three shapes of port, behind one way to send and one way to listen.
import { shareListeners } from '../remote/shared-listeners.js';
import { hasMethods, reject } from '../support/checks.js';

/** A web `MessagePort`, `Worker` or worker scope, or a `BroadcastChannel`. */
export interface IWebPort {
  /** Sends a message. */
  postMessage(message: any): void;
  /** Adds a listener. */
  addEventListener(type: 'message', listener: (event: any) => void): void;
  /** Removes a listener. */
  removeEventListener(type: 'message', listener: (event: any) => void): void;
}

/** A Node `MessagePort` or `Worker`, or Electron's `MessagePortMain` or `parentPort`. */
export interface IEmitterPort {
  /** Sends a message. */
  postMessage(message: any): void;
  /** Adds a listener. */
  on(name: 'message', listener: (message: any) => void): unknown;
  /** Removes a listener. */
  off(name: 'message', listener: (message: any) => void): unknown;
}

/** A Node child process with an IPC channel, or `process` inside one. */
export interface IProcessPort {
  /** Sends a message. Only a process with an IPC channel has it. */
  send?(message: any, ...rest: any[]): unknown;
  /** Adds a listener. */
  on(name: 'message', listener: (message: any) => void): unknown;
  /** Removes a listener. */
  off(name: 'message', listener: (message: any) => void): unknown;
}

/** What `expose` and `mirror` talk through. */
export type Port = IWebPort | IEmitterPort | IProcessPort;

/** All that a port of any shape may have. */
type AnyPort = Record<'on' | 'off' | 'addEventListener' | 'removeEventListener', AddOrRemove> & {
  postMessage?(message: unknown): void;
  send(message: unknown, done: (error: unknown) => void): void;
  start?(): void;
  readonly connected?: boolean;
  readonly threadId?: number;
  readonly window?: unknown;
};
type AddOrRemove = (name: string, listener: (argument: any) => void) => unknown;

/** @internal */
export interface PortHandler {
  onMessage(message: unknown): void;
  onClose(): void;
}

/** @internal */
export function checkPort(port: Port): void {
  // First, since it is the one property that a window of another origin lets us read.
  if (port && (port as AnyPort).window === port) {
    throw new TypeError(
      'Invalid "port": a Window is refused, since no origins are checked. ' +
        'Transfer a MessagePort to it, and pass that.',
    );
  }
  const isValid =
    hasMethods(port, 'postMessage', 'addEventListener', 'removeEventListener') ||
    hasMethods(port, 'postMessage', 'on', 'off') ||
    hasMethods(port, 'send', 'on', 'off');
  if (isValid) return;
  reject('port', 'a MessagePort, a Worker, a BroadcastChannel or a process with IPC', port);
}

/**
 * Whether each message goes to all other ends, and so an owner hears of its successor.
 * @internal
 */
export function isBroadcast(port: Port): boolean {
  const { BroadcastChannel } = globalThis as { BroadcastChannel?: new () => object };
  return BroadcastChannel !== undefined && port instanceof BroadcastChannel;
}

/**
 * Throws if the port refuses the message. Calls `onClose`, now or later, if it turns out closed.
 * @internal
 */
export function send(given: Port, message: object, onClose: () => void): void {
  const port = given as AnyPort;
  if (port.connected === false || port.threadId === -1) return onClose();
  try {
    if (port.postMessage) port.postMessage(message);
    // Without a callback, a send to a child that has exited is an uncaught error.
    else port.send(message, (error) => error && onClose());
  } catch (error) {
    // All that a closed `BroadcastChannel` ever says.
    if ((error as Error | undefined)?.name === 'InvalidStateError') onClose();
    else throw error;
  }
}

/**
 * Returns the function that stops listening.
 * @internal
 */
export const listen = /* @__PURE__ */ shareListeners(
  (given: Port, handlers: ReadonlySet<PortHandler>) => {
    const port = given as AnyPort;
    const isEmitter = hasMethods(port, 'on', 'off');
    const onMessage = (argument: { data: unknown }): void => {
      const message = isEmitter && !isEnvelope(argument) ? argument : argument.data;
      for (const handler of handlers) handler.onMessage(message);
    };
    const onClose = (): void => handlers.forEach((handler) => handler.onClose());
    // A process's "exit" can come before its last messages; its "disconnect" cannot.
    const closings = port.postMessage ? ['close', 'exit'] : ['disconnect'];
    const forEachListener = (
      method: keyof AnyPort & `${'o' | 'add' | 'remove'}${string}`,
    ): void => {
      port[method]('message', onMessage);
      for (const name of closings) port[method](name, onClose);
    };
    forEachListener(isEmitter ? 'on' : 'addEventListener');
    port.start?.();
    return () => forEachListener(isEmitter ? 'off' : 'removeEventListener');
  },
);

/** Electron's ports are emitters, but hand over `{ data, ports }` as a web port does. */
function isEnvelope(argument: unknown): boolean {
  return Array.isArray((argument as { ports?: unknown } | null | undefined)?.ports);
}
