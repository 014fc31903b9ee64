// What MQTT.js gives a request's callback, sorted into outages and refusals.

interface ClientError {
  readonly message?: string;
  readonly code?: unknown;
  /** The broker's answer to a subscribe. A refusal is a code from 128 on. */
  readonly packet?: { readonly granted?: readonly number[] };
}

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
