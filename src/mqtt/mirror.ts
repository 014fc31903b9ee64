import type { SubEvent } from '../events/sub-event.js';
import { Link, type ILinkOptions } from '../remote/link.js';
import { readTarget, startMirror, type IMirror, type MirrorTarget } from '../remote/mirror.js';
import { checkFunction, checkOptions, reject } from '../support/checks.js';
import {
  checkClient,
  isOnline,
  isOutage,
  listen,
  type IMqttClient,
  type Packet,
} from './client.js';
import { checkTopic, fromJson, topicOfMember } from './format.js';
import { Repeats } from './repeats.js';

/** Options of {@link mirror}. */
export interface IMirrorOptions extends ILinkOptions {
  /** Makes the value from a payload, which is a `Buffer`. The default reads JSON. */
  decode?(payload: Uint8Array): unknown;
}

/**
 * Emits into `target` what is published on `topic`, starting from the broker's last value. A
 * group's members take `topic/name`. `connected` is true while the client is connected and
 * subscribed, which does not mean that a value has arrived.
 *
 * @example
 * ```ts
 * import mqtt from 'mqtt';
 * import { mirror } from 'retained-events/mqtt';
 * const client = await mqtt.connectAsync(process.env.MQTT_URL!, { protocolVersion: 5 });
 * const celsius = new SubEvent<number>();
 * console.log(await mirror(celsius, client, 'hall/celsius').connected.waitFor(Boolean)); // → true
 * await client.endAsync();
 * ```
 */
export function mirror(
  target: MirrorTarget,
  client: IMqttClient,
  topic: string,
  options?: IMirrorOptions,
): IMirror {
  const members = readTarget(target);
  checkClient(client);
  checkTopic(topic);
  const routes = routesOf(target, members, topic);
  const given = checkOptions(options, '{ onError: console.error }');
  const decode = checkFunction('decode', given.decode);
  const link = new Link(given);

  function take(from: string, payload: Uint8Array, packet: Packet | undefined): void {
    const route = routes.get(from);
    // An empty payload only clears the topic.
    if (route === undefined || payload.length === 0 || !link.isLive) return;
    if (!route.repeats.isNew(payload, packet)) return;
    route.event.emit(decode ? decode(payload) : fromJson(payload, from));
  }

  return startMirror(link, (setConnected) => {
    const topics = [...routes.keys()];
    let outages = 0;
    function onConnect(): void {
      const outagesBefore = outages;
      subscribe(client, topics, (error) => {
        if (outages !== outagesBefore || !link.isLive) return;
        if (!error) setConnected(true);
        else if (!isOutage(error)) link.report(error);
      });
    }
    function onClose(): void {
      outages++;
      for (const { repeats } of routes.values()) repeats.noteOutage();
      setConnected(false);
    }
    link.onCancel(
      listen(client, {
        onConnect: () => link.guard(() => isOnline(client) && onConnect()),
        onClose,
        onMessage: (from, payload, packet) => link.guard(() => take(from, payload, packet)),
      }),
    );
    link.onCancel(claim(client, topics));
    if (isOnline(client)) onConnect();
  });
}

interface Route {
  readonly event: SubEvent;
  readonly repeats: Repeats;
}

function routesOf(
  target: MirrorTarget,
  members: Map<string, SubEvent> | undefined,
  topic: string,
): Map<string, Route> {
  const routes = new Map<string, Route>();
  const add = (to: string, event: SubEvent): unknown =>
    routes.set(to, { event, repeats: new Repeats() });
  if (members) members.forEach((event, key) => add(topicOfMember(topic, key, 'target'), event));
  else add(topic, target as SubEvent);
  if (routes.has('resubscribe'))
    reject('topic', 'one that MQTT.js takes for no option', topic, RangeError);
  return routes;
}

/** MQTT.js resubscribes by itself, but tells nobody when that is done. So we do it as well. */
function subscribe(client: IMqttClient, topics: string[], done: (error?: unknown) => void): void {
  if (topics.length === 0) return done();
  const wanted = Object.fromEntries(topics.map((topic) => [topic, { qos: 1 }]));
  // Without the flag, a topic that the client already has is skipped, and no stored value comes.
  client.subscribe({ ...wanted, resubscribe: true }, done);
}

/** How many mirrors each topic has, by client. MQTT.js does not count. */
const claims = new WeakMap<IMqttClient, Map<string, number>>();

/** Returns the function that unsubscribes from those of the topics that no other mirror has. */
function claim(client: IMqttClient, topics: string[]): () => void {
  const counts = claims.get(client) ?? new Map<string, number>();
  claims.set(client, counts);
  for (const topic of topics) counts.set(topic, (counts.get(topic) ?? 0) + 1);
  return () => {
    for (const topic of topics) counts.set(topic, counts.get(topic)! - 1);
    const unused = topics.filter((topic) => counts.get(topic) === 0);
    for (const topic of unused) counts.delete(topic);
    // Without a callback, a client that has been ended emits an error.
    if (unused.length > 0) client.unsubscribe(unused, () => {});
  };
}
