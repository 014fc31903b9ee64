import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { StateEvent, SubEvent } from 'retained-events';
import { combine, debounce, resource } from 'retained-events/operators';
import { useValue } from 'retained-events/react';

const query = new StateEvent('');
const inStockOnly = new StateEvent(false);
const retry = new SubEvent<void>();
const results = resource(
  combine([debounce(query, 200), inStockOnly]),
  async ([text, inStock], signal): Promise<string[]> => {
    const search = new URLSearchParams({ text, inStockOnly: String(inStock) });
    const response = await fetch(`/fruit?${search}`, { signal });
    if (!response.ok) throw new Error(`The server answered ${response.status}.`);
    return response.json();
  },
  { reloadOn: retry },
);

function SearchBox() {
  const { status, value: names, error } = useValue(results);
  return (
    <>
      <input
        aria-label="Search"
        value={useValue(query)}
        onChange={({ target }) => query.emit(target.value)}
      />
      <label>
        <input
          type="checkbox"
          checked={useValue(inStockOnly)}
          onChange={({ target }) => inStockOnly.emit(target.checked)}
        />
        In stock only
      </label>
      {status === 'loading' && <p role="status">Loading…</p>}
      {status === 'failed' && (
        <p role="alert">
          {String(error)} <button onClick={() => retry.emit()}>Retry</button>
        </p>
      )}
      {status === 'ready' && names.length === 0 && <p>Nothing found.</p>}
      <ul>
        {names?.map((name) => (
          <li key={name}>{name}</li>
        ))}
      </ul>
    </>
  );
}

createRoot(document.getElementById('app')!).render(
  <StrictMode>
    <SearchBox />
  </StrictMode>,
);
