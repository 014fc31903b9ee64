// Interprets the errors that MQTT.js passes to the callback of a request, such as a publish. An
// outage means that the connection was lost, and is not reported to the user. A refusal means that
// the broker does not accept the request, and is reported with the name of the topic.

interface ClientError {
  readonly message?: string;
  readonly code?: unknown;
  /**
   * The broker's answer to a subscribe request. `granted` has one code for each topic. A code of
   * 128 or more means that the broker denied the topic.
   */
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

/** Returns whether a request failed only because the connection or the session was lost. */
export function isOutage(error: unknown): boolean {
  return /^(Connection closed$|Session lost)/.test((error as ClientError | null)?.message ?? '');
}

/**
 * Returns the error to report for a failed publish. A refusal is wrapped in an error that names the
 * topic, because the error of MQTT.js does not. Any other error is returned unchanged.
 */
export function publishError(error: unknown, topic: string): unknown {
  const { code, message = '' } = error as ClientError;
  // A refusal by the broker has a numeric code. MQTT.js also refuses a message itself, if the
  // message breaks a limit that the broker has announced. That error has no code, and is recognised
  // by its text.
  const isRefusal = typeof code === 'number' || message.startsWith('Publish refused');
  return isRefusal ? refusal(`a value for "${topic}"`, error, code) : error;
}

/**
 * MQTT.js 5.0 and 5.3 report a denied subscribe request as a success, and put the broker's code in
 * the `qos` field of the denied topic. If `grants` contains such a code, this function returns the
 * error that later versions of MQTT.js give.
 */
export function denialIn(grants: unknown): Error | undefined {
  if (!Array.isArray(grants)) return undefined;
  const granted = grants.map((grant: { qos: number }) => grant.qos);
  const lastDenial = granted.filter(isDenial).pop();
  if (lastDenial === undefined) return undefined;
  const error = new Error(`Subscribe error: ${DENIAL_NAMES[lastDenial] ?? `code ${lastDenial}`}`);
  return Object.assign(error, { packet: { granted } });
}

/**
 * Returns the error to report for a failed subscribe request. A refusal is wrapped in an error that
 * names the denied topics. Any other error is returned unchanged.
 *
 * @param filters The topics that were requested. They must be in the order of the request, because
 * the broker's codes are matched to them by position.
 */
export function subscribeError(error: unknown, filters: readonly string[]): unknown {
  const { packet, code: ownCode } = error as ClientError;
  const granted = packet?.granted ?? [];
  const code = ownCode ?? granted.find(isDenial);
  if (typeof code !== 'number') return error;
  // If MQTT.js has split the request into batches, the error has the codes of only one batch. The
  // codes cannot then be matched to the topics, so the message names all requested topics.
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
