// A list with a filter, pages and a retry button, which sends one request for each change.
import { useEffect, useState } from 'react';
import { StateEvent, SubEvent } from 'retained-events';
import { debounce, resource } from 'retained-events/operators';
import { useValue } from 'retained-events/react';

type Query = { text: string; page: number };
type LoadPage = (query: Query, signal: AbortSignal) => Promise<string[]>;

function createModel(loadPage: LoadPage) {
  const typed = new StateEvent('');
  const query = new StateEvent<Query>({ text: '', page: 1 });
  const retry = new SubEvent<void>();
  return { typed, query, retry, list: resource(query, loadPage, { reloadOn: retry }) };
}

export function PagedList({ loadPage }: { loadPage: LoadPage }) {
  // Every render must use the same resource, or each render would send a request.
  const [{ typed, query, retry, list }] = useState(() => createModel(loadPage));

  useEffect(() => {
    // The comparison skips the initial text, and an edit that the user has undone in time.
    const typing = debounce(typed, 200).subscribe((text) => {
      if (text !== query.value.text) query.emit({ text, page: 1 });
    });
    return () => void typing.cancel();
  }, [typed, query]);

  const { status, value, error } = useValue(list);
  return (
    <>
      <input value={useValue(typed)} onChange={({ target }) => typed.emit(target.value)} />
      <output>{status === 'ready' ? value.join(', ') : status}</output>
      {status === 'failed' && (
        <p role="alert">
          {String(error)} <button onClick={() => retry.emit()}>Retry</button>
        </p>
      )}
      <button onClick={() => query.emit({ ...query.value, page: query.value.page + 1 })}>
        Next
      </button>
    </>
  );
}
