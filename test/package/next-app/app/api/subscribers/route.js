export function GET() {
  const players = globalThis.players ?? [];
  return Response.json(
    players.map(({ status, position }) => ({ status: status.count, position: position.count })),
  );
}
