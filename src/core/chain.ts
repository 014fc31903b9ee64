export const NESTED_EMIT_LIMIT = 1_000_000;
/**
 * The most nested `emitAsync` calls that one chain can count before further calls are refused. This
 * limit is lower than the limit for plain emits, because each such call keeps its promises in
 * memory until all the nested emits of the chain have settled.
 */
export const NESTED_ASYNC_EMIT_LIMIT = 100_000;

/**
 * Counts the nested emits that one outermost call has led to, in order to detect feedback loops. A
 * deferred emit carries its chain along, so the count continues in that emit's microtask.
 */
export class Chain {
  emits = 0;
  asyncEmits = 0;
  /** Whether an emit of this chain has been refused for exceeding a limit. */
  refused = false;

  restart(): void {
    this.emits = this.asyncEmits = 0;
    this.refused = false;
  }
}
