export const NESTED_EMIT_LIMIT = 1_000_000;
/** Lower, because each holds promises until the whole chain has settled. */
export const NESTED_ASYNC_EMIT_LIMIT = 100_000;

/** Counts the nested emits that one outside call led to, through deferred ones too. */
export class Chain {
  emits = 0;
  asyncEmits = 0;
  /** Whether an emit was refused. */
  refused = false;

  restart(): void {
    this.emits = this.asyncEmits = 0;
    this.refused = false;
  }
}
