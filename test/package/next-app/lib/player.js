import { createPlayer } from 'player-sdk';
import { combine } from 'retained-events/operators';
import { START } from './data.js';

// On the server, all requests share this player, so it must hold nothing that belongs to one user.
// The server has no audio, and so its track never loads. The browser's track loads at once.
const isOnServer = typeof window === 'undefined';
export const player = createPlayer(isOnServer ? new Promise(() => {}) : Promise.resolve(180));
player.seek(START);

// An event of `lite` has no `map`, so `combine` first turns it into a state of the main entry.
export const clock = combine([player.position]).map(
  ([seconds]) => `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`,
);

// Next.js loads a module once for client components and again for route handlers. If the route
// /api/subscribers imported this module, it would count the subscribers of a player that no page
// uses. So that route finds the players in a global list.
(globalThis.players ??= []).push(player);
