// What MQTT.js gives a request's callback, sorted into outages and refusals.

interface ClientError {
  readonly message?: string;
  readonly code?: unknown;
  /** The broker's answer to a subscribe. A refusal is a code from 128 on. */
  readonly packet?: { readonly granted?: readonly number[] };
}

/** The names that MQTT 5 gives to the codes with which a broker can deny a subscription. */
const DENIAL_NAMES: Readonly<Record<number, string>> = {
  128: 'Unspecified error',
  131: 'Implementation specific error',
  135: 'Not authorized',
  143: 'Topic Filter invalid',
  145: 'Packet identifier in use',
  151: 'Quota exceeded',
  158: 'Shared Subscriptions not supported',
  161: 'Subscription Identifiers not supported',
  162: 'Wildcard Subscriptions not supported',
};

/** Whether a request failed only because the connection went, which is no error of the caller's. */
export function isOutage(error: unknown): boolean {
  return /^(Connection closed$|Session lost)/.test((error as ClientError | null)?.message ?? '');
}

/** The client's error does not say which topic was refused. */
export function publishError(error: unknown, topic: string): unknown {
  const { code, message = '' } = error as ClientError;
  // Without a code, the client has refused it for a limit that the broker announced.
  const isRefusal = typeof code === 'number' || message.startsWith('Publish refused');
  return isRefusal ? refusal(`a value for "${topic}"`, error, code) : error;
}

/**
 * MQTT.js 5.0 and 5.3 report a denied subscribe as a success, with the broker's code in the place
 * of the topic's QoS. This returns the error that later versions give, if any topic was denied.
 */
export function denialIn(grants: unknown): Error | undefined {
  if (!Array.isArray(grants)) return undefined;
  const granted = grants.map((grant: { qos: number }) => grant.qos);
  const lastDenial = granted.filter(isDenial).pop();
  if (lastDenial === undefined) return undefined;
  const error = new Error(`Subscribe error: ${DENIAL_NAMES[lastDenial] ?? `code ${lastDenial}`}`);
  return Object.assign(error, { packet: { granted } });
}

/** @param filters In the order of the request. */
export function subscribeError(error: unknown, filters: readonly string[]): unknown {
  const { packet, code: ownCode } = error as ClientError;
  const granted = packet?.granted ?? [];
  const code = ownCode ?? granted.find(isDenial);
  if (typeof code !== 'number') return error;
  // A client that subscribes in batches shows us the answer to one batch.
  const isWhole = granted.length === filters.length;
  const denied = filters.filter((_, index) => !isWhole || isDenial(granted[index]));
  return refusal(`a subscription to ${denied.map((it) => `"${it}"`).join(', ')}`, error, code);
}

function isDenial(code: number): boolean {
  return code >= 128;
}

function refusal(what: string, cause: unknown, code: unknown): Error {
  const message = `The broker refused ${what}. ${(cause as ClientError).message}`;
  return Object.assign(new Error(message, { cause }), { code });
}
