interface Ref<V> {
  deref(): V | undefined;
}

interface Entry<V> {
  readonly ref: Ref<V>;
  readonly key: unknown;
  readonly map: WeakValues<object>;
}

interface Registry {
  register(value: object, entry: Ref<Entry<object>>): void;
}

// Some engines lack these classes. They are declared here and not in globals.d.ts, so that the
// compiler rejects any use in another file, which might forget to check that they exist.
declare const WeakRef: (new <V>(target: V) => Ref<V>) | undefined;
declare const FinalizationRegistry:
  (new (onFreed: (entry: Ref<Entry<object>>) => void) => Registry) | undefined;

/**
 * All maps share this registry. If a registry is collected while its callback is due, the V8 of Node
 * 20 never calls the callback of any registry in the process again. The registry holds each entry
 * weakly, because the entry's key can lead to the whole program that owns the map.
 */
let registry: Registry | undefined;

/**
 * A map whose entries last only as long as something else holds their values. On an engine without
 * `WeakRef`, the entries last for ever.
 */
export class WeakValues<V extends object> {
  readonly #entries = new Map<unknown, Entry<V>>();

  get size(): number {
    return this.#entries.size;
  }

  /** Returns the value of `key`. If that value has been freed, the entry is removed. */
  get(key: unknown): V | undefined {
    const value = this.#entries.get(key)?.ref.deref();
    if (!value) this.#entries.delete(key);
    return value;
  }

  set(key: unknown, value: V): void {
    const entry = { ref: refTo(value), key, map: this };
    this.#entries.set(key, entry);
    if (typeof FinalizationRegistry !== 'function') return;
    registry ??= new FinalizationRegistry(removeFreed);
    registry.register(value, refTo(entry));
  }

  /** Removes the entries whose values have been freed, and returns the other values. */
  sweep(): V[] {
    return [...this.#entries.keys()].flatMap((key) => this.get(key) ?? []);
  }
}

function refTo<V>(target: V): Ref<V> {
  return typeof WeakRef === 'function' ? new WeakRef(target) : { deref: () => target };
}

function removeFreed(ref: Ref<Entry<object>>): void {
  const entry = ref.deref();
  entry?.map.get(entry.key);
}
