import { createPlayer } from 'player-sdk';
import { combine } from 'retained-events/operators';

// On the server, all requests share this player, so it must hold nothing that belongs to one user.
// The server has no audio, and so its track never loads. The browser's track loads at once.
export const player = createPlayer(
  import.meta.server ? new Promise(() => {}) : Promise.resolve(180),
);
player.seek(75);

// An event of `lite` has no `map`, so `combine` first turns it into a state of the main entry.
export const clock = combine([player.position]).map(
  ([seconds]) => `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`,
);

// Nuxt bundles its pages apart from its server routes. If the route /api/subscribers imported this
// module, it would count the subscribers of a player that no page uses. So that route finds the
// players in a global list.
(globalThis.players ??= []).push(player);
