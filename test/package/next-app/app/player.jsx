'use client';

import { useState } from 'react';
import { resource } from 'retained-events/operators';
import { useValue } from 'retained-events/react';
import { fetchText, START } from '../lib/data.js';
import { clock, player } from '../lib/player.js';

// The server never subscribes, so it renders this resource as loading and sends no request.
const comments = resource(player.position, (seconds, signal) =>
  fetchText(`/comments/${seconds}`, signal),
);

/** Answers with the server's caption until the position changes, so hydration sends no request. */
function createCaption(firstCaption) {
  let hasMoved = false;
  return resource(player.position, (seconds, signal) => {
    hasMoved ||= seconds !== START;
    return hasMoved ? fetchText(`/caption/${seconds}`, signal) : firstCaption;
  });
}

export function Player({ firstCaption }) {
  // The browser's track has loaded before React hydrates. Without `serverValue`, the first render
  // would show 'paused' where the HTML has 'loading'.
  const status = useValue(player.status, { serverValue: 'loading' });
  const position = useValue(player.position);
  // This resource holds data of one page request, so it belongs to the component and not to the
  // module. It reads as loading until it has a subscriber, so `serverValue` fills the HTML.
  const [captionResource] = useState(() => createCaption(firstCaption));
  const caption = useValue(captionResource, {
    serverValue: { status: 'ready', value: firstCaption },
  });

  return (
    <main>
      <output id="status">{status}</output>
      <output id="position">{position}</output>
      <output id="clock">{useValue(clock)}</output>
      <Result id="caption" of={caption} />
      <Result id="comments" of={useValue(comments)} />
      <button id="play" onClick={() => player.play()}>
        Play
      </button>
      <button id="back" onClick={() => player.seek(position - 10)}>
        Back
      </button>
      <button id="forward" onClick={() => player.seek(position + 10)}>
        Forward
      </button>
    </main>
  );
}

function Result({ id, of: { status, value } }) {
  return (
    <output id={id}>
      {status}: {value}
    </output>
  );
}
