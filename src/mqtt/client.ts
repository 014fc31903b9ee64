/* eslint-disable @typescript-eslint/no-explicit-any -- so that MQTT.js's overloads fit */
import { shareListeners } from '../remote/shared-listeners.js';
import { hasMethods, reject } from '../support/checks.js';

/** The part of an MQTT.js 5 client that is used. */
export interface IMqttClient {
  /** Whether the client is online. */
  readonly connected: boolean;
  /** Whether `end` has been called. */
  readonly disconnecting?: boolean;
  /** Publishes a message. */
  publish(topic: string, payload: any, options: any, callback: (error?: any) => void): unknown;
  /** Subscribes to the topics in a map. */
  subscribe(topics: any, callback: (error?: any) => void): unknown;
  /** Unsubscribes from topics. */
  unsubscribe(topics: string[], callback: (error?: any) => void): unknown;
  /** Adds a listener. */
  on(name: any, listener: (...args: any[]) => void): unknown;
  /** Removes a listener. */
  removeListener(name: any, listener: (...args: any[]) => void): unknown;
}

/** What MQTT.js has beyond that. A client that lacks it still works. */
interface Extras {
  readonly disconnected?: boolean;
  readonly options?: { readonly clean?: boolean };
  readonly outgoing?: object;
  emit?(name: string): unknown;
}

/** @internal */
export interface Packet {
  /** Whether the broker sent it from its store, for a new subscription. */
  readonly retain?: boolean;
  /** Whether the broker has tried to send it before. */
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

/** @internal */
export function hasPersistentSession(client: IMqttClient): boolean {
  return (client as Extras).options?.clean === false;
}

/**
 * `end` waits for the answers to all requests. When an outage has failed the last of them instead,
 * MQTT.js would wait for ever.
 * @internal
 */
export function resumeEnd(client: IMqttClient): void {
  const extras = client as Extras;
  // The client forgets a request only after its callback.
  void Promise.resolve().then(() => {
    const isWaitingInVain = client.disconnecting && Object.keys(extras.outgoing ?? {}).length === 0;
    if (isWaitingInVain) extras.emit?.('outgoingEmpty');
  });
}

/**
 * Returns the function that stops listening.
 * @internal
 */
export const listen = /* @__PURE__ */ shareListeners(
  (client: IMqttClient, handlers: ReadonlySet<ClientHandler>) => {
    const listeners = Object.entries({
      // A copy, since one that is added meanwhile has looked at the client for itself.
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
