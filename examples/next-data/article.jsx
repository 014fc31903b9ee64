'use client';

import { useState } from 'react';
import { StateEvent } from 'retained-events';
import { resource } from 'retained-events/operators';
import { useValue } from 'retained-events/react';
import { loadArticle } from './load-article.js';

/** Until the reader moves on, the task returns the server's text, so hydration sends no request. */
function createReader(first) {
  const id = new StateEvent(first.id);
  let hasMoved = false;
  const article = resource(id, (wanted, signal) => {
    hasMoved ||= wanted !== first.id;
    return hasMoved ? loadArticle(wanted, signal) : first.text;
  });
  return { id, article };
}

export function Article({ first }) {
  // In a module, these events would be shared by all visitors of the server.
  const [{ id, article }] = useState(() => createReader(first));
  // A resource without a subscriber reads as loading, so `serverValue` fills the HTML.
  const { status, value } = useValue(article, {
    serverValue: { status: 'ready', value: first.text },
  });

  return (
    <main>
      <output id="article">{status === 'ready' ? value : status}</output>
      <button onClick={() => id.emit(id.value + 1)}>Next</button>
    </main>
  );
}
