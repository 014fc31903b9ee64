/* eslint-disable @typescript-eslint/no-explicit-any -- so that MQTT.js's overloads fit */
import { shareListeners } from './shared-listeners.js';
import { hasMethods, reject } from '../support/checks.js';

// What this folder assumes of MQTT.js comes from the source of its versions 5.0, 5.3 and 5.17.
// Every request must be given a callback. After `client.end()`, a request without a callback makes
// the client emit an `error` event.

/** The properties and methods of an MQTT.js 5 client that `expose` and `mirror` use. */
export interface IMqttClient {
  /** Whether the client is connected to the broker. */
  readonly connected: boolean;
  /** Whether the client's `end` method has been called. */
  readonly disconnecting?: boolean;
  /** Publishes a message. */
  publish(topic: string, payload: any, options: any, callback: (error?: any) => void): unknown;
  /** Subscribes to topics. `topics` is an object that maps each topic to its options. */
  subscribe(topics: any, callback: (error?: any) => void): unknown;
  /** Unsubscribes from topics. */
  unsubscribe(topics: string[], callback: (error?: any) => void): unknown;
  /** Adds a listener for one of the client's events, such as `connect` or `message`. */
  on(name: any, listener: (...args: any[]) => void): unknown;
  /** Removes a listener that was added with `on`. */
  removeListener(name: any, listener: (...args: any[]) => void): unknown;
}

/**
 * Further members of an MQTT.js client, which `IMqttClient` does not require. They are all
 * optional, so that a client without them still works.
 */
interface Extras {
  readonly disconnected?: boolean;
  readonly options?: { readonly clean?: boolean };
  /** The requests that the broker has not answered yet, by message id. */
  readonly outgoing?: object;
  emit?(name: string): unknown;
}

/**
 * The details that MQTT.js passes along with the payload of a received message.
 * @internal
 */
export interface Packet {
  /**
   * The retain flag. The broker sets the flag when it sends the message that it has stored for a
   * topic, in answer to a subscribe request.
   */
  readonly retain?: boolean;
  /** Whether the broker has already tried to send this message before. */
  readonly dup?: boolean;
  readonly properties?: { readonly userProperties?: Record<string, unknown> };
}

/** @internal */
export interface ClientHandler {
  onConnect?(): void;
  onClose?(): void;
  onMessage?(topic: string, payload: Uint8Array, packet: Packet | undefined): void;
}

/** @internal */
export function checkClient(client: IMqttClient): void {
  if (hasMethods(client, 'publish', 'subscribe', 'unsubscribe', 'on', 'removeListener')) return;
  reject('client', 'an MQTT.js client', client);
}

/** @internal */
export function isOnline(client: IMqttClient): boolean {
  return client.connected && !client.disconnecting;
}

/** @internal */
export function hasEnded(client: IMqttClient): boolean {
  return client.disconnecting === true || (client as Extras).disconnected === true;
}

/**
 * Returns whether the client asks for a persistent session. In such a session, the broker keeps the
 * subscriptions of an offline client, and queues their messages until the client reconnects.
 * @internal
 */
export function hasPersistentSession(client: IMqttClient): boolean {
  return (client as Extras).options?.clean === false;
}

/**
 * Lets a pending `client.end()` finish. Call this function when a request has failed because the
 * connection was lost.
 *
 * `client.end()` waits for the client's `outgoingEmpty` event, which MQTT.js emits when the broker
 * has answered the last open request. If that request fails instead, MQTT.js does not emit the
 * event, and `client.end()` would wait for ever. This function emits the missing event.
 * @internal
 */
export function resumeEnd(client: IMqttClient): void {
  const extras = client as Extras;
  // MQTT.js removes a request from `outgoing` only after the request's callback has returned, so
  // the check has to wait for a microtask.
  void Promise.resolve().then(() => {
    const isWaitingInVain = client.disconnecting && Object.keys(extras.outgoing ?? {}).length === 0;
    if (isWaitingInVain) extras.emit?.('outgoingEmpty');
  });
}

/**
 * `listen(client, handler)` passes the client's `connect`, `close` and `message` events to the
 * handler. It returns a function that removes the handler.
 * @internal
 */
export const listen = /* @__PURE__ */ shareListeners(
  (client: IMqttClient, handlers: ReadonlySet<ClientHandler>) => {
    const listeners = Object.entries({
      // The loop runs over a copy, to skip any handler that is added during the loop. An `expose`
      // or a `mirror` that starts during the loop finds the client connected, and publishes or
      // subscribes at once. Calling its `onConnect` would make it do that a second time.
      connect: () => [...handlers].forEach((each) => handlers.has(each) && each.onConnect?.()),
      close: () => handlers.forEach((each) => each.onClose?.()),
      message(topic: string, payload: Uint8Array, packet?: Packet) {
        for (const each of handlers) each.onMessage?.(topic, payload, packet);
      },
    });
    for (const [name, listener] of listeners) client.on(name, listener);
    return () => listeners.forEach(([name, listener]) => client.removeListener(name, listener));
  },
);
