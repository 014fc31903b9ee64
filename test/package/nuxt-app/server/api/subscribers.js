import { defineEventHandler } from '#imports';

export default defineEventHandler(() => {
  const players = globalThis.players ?? [];
  return players.map(({ status, position }) => ({
    status: status.count,
    position: position.count,
  }));
});
