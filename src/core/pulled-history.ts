import { LastValue } from '../core/history.js';

/** An operator whose value can be worked out from its inputs, without subscribing to them. */
export interface Puller {
  /** Whether a read has to ask the inputs. */
  readonly mustPull: boolean;
  pull(): void;
}

/** Those that the read under way has brought up to date. Many paths may lead to one. */
let refreshed: Set<Puller> | undefined;

export class PulledHistory extends LastValue {
  constructor(private readonly operator: Puller) {
    super();
  }

  override refresh(): void {
    const { operator } = this;
    if (!operator.mustPull || refreshed?.has(operator)) return;
    const outer = refreshed;
    (refreshed ??= new Set()).add(operator);
    try {
      operator.pull();
    } finally {
      refreshed = outer;
    }
  }
}
