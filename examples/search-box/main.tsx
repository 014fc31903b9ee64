import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { StateEvent } from 'retained-events';
import { combine, debounce, mapLatest } from 'retained-events/operators';
import { useValue } from 'retained-events/react';
import { findFruit } from './catalogue.js';

const query = new StateEvent('');
const inStockOnly = new StateEvent(false);
const search = combine({ text: debounce(query, 200), inStockOnly });
const results = mapLatest(search, findFruit);

function SearchBox() {
  const names = useValue(results);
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
      {names === undefined && <p>Loading…</p>}
      {names?.length === 0 && <p>Nothing found.</p>}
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
