/* eslint-disable @typescript-eslint/no-explicit-any -- each port has its own message types */
// Web ports, Node-style ports and child processes have different methods for sending and listening.
// This file hides those differences behind the functions `send` and `listen`.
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
  /** Sends a message. This method exists only if the process has an IPC channel. */
  send?(message: any, ...rest: any[]): unknown;
  /** Adds a listener. */
  on(name: 'message', listener: (message: any) => void): unknown;
  /** Removes a listener. */
  off(name: 'message', listener: (message: any) => void): unknown;
}

/** An object through which `expose` and `mirror` can exchange messages. */
export type Port = IWebPort | IEmitterPort | IProcessPort;

/** Every property that this file uses on any kind of port. A real port has only some of them. */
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
  // Check for a `Window` first. A window of another origin allows `window` to be read, but throws a
  // security error when the checks below read `addEventListener`.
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
 * Returns whether `port` is a `BroadcastChannel`. Such a port delivers each message to all other
 * participants, so an owner receives the announcement of the owner that replaces it.
 * @internal
 */
export function isBroadcast(port: Port): boolean {
  const { BroadcastChannel } = globalThis as { BroadcastChannel?: new () => object };
  return BroadcastChannel !== undefined && port instanceof BroadcastChannel;
}

/**
 * Sends a message, and throws if the port cannot serialise it. If the port turns out to be closed,
 * calls `onClose` instead of throwing. For a child process, the call of `onClose` can come after
 * this function has returned.
 * @internal
 */
export function send(given: Port, message: object, onClose: () => void): void {
  const port = given as AnyPort;
  // A disconnected process has `connected` false, and a Node worker that exited has `threadId` -1.
  if (port.connected === false || port.threadId === -1) return onClose();
  try {
    if (port.postMessage) port.postMessage(message);
    // Without the callback, sending to a child process that has exited raises an uncaught error.
    else port.send(message, (error) => error && onClose());
  } catch (error) {
    // A closed `BroadcastChannel` fires no event. This error is the only sign that it has closed.
    if ((error as Error | undefined)?.name === 'InvalidStateError') onClose();
    else throw error;
  }
}

/**
 * Passes a port's messages and its closing to `handler`, and returns a function that stops this.
 * @internal
 */
export function listen(given: Port, handler: PortHandler): () => void {
  const port = given as AnyPort;
  const isEmitter = hasMethods(port, 'on', 'off');
  const onMessage = (argument: { data: unknown }): void => {
    handler.onMessage(isEmitter && !isEnvelope(argument) ? argument : argument.data);
  };
  const onClose = (): void => handler.onClose();
  // For a process, listen for "disconnect" and not for "exit". The "exit" event can fire before
  // the last messages of the process have arrived, and those messages would be lost.
  const closings = port.postMessage ? ['close', 'exit'] : ['disconnect'];
  const forEachListener = (method: keyof AnyPort & `${'o' | 'add' | 'remove'}${string}`): void => {
    port[method]('message', onMessage);
    for (const name of closings) port[method](name, onClose);
  };
  forEachListener(isEmitter ? 'on' : 'addEventListener');
  port.start?.();
  return () => forEachListener(isEmitter ? 'off' : 'removeEventListener');
}

/**
 * Returns whether a listener's argument is a `{ data, ports }` wrapper around the message. A Node
 * port passes the bare message to its listeners. Electron's ports have the same `on` and `off`
 * methods, but wrap the message as a web port does.
 */
function isEnvelope(argument: unknown): boolean {
  return Array.isArray((argument as { ports?: unknown } | null | undefined)?.ports);
}
