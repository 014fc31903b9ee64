// A server as bad as a real one. A query of one letter is slow, so answers arrive out of order, and
// every other query of three letters fails.
const STOCK = { apple: 4, apricot: 0, banana: 7, blackberry: 0, blueberry: 2, grape: 9 };

let shakyQueries = 0;

export function answerSearch(query, response) {
  const [text, inStockOnly] = [query.get('text') ?? '', query.get('inStockOnly') === 'true'];
  const status = text.length === 3 && shakyQueries++ % 2 === 0 ? 500 : 200;
  const names = Object.keys(STOCK).filter(
    (name) => name.includes(text) && (STOCK[name] > 0 || !inStockOnly),
  );
  console.log(`asked for "${text}"`);
  setTimeout(
    () => {
      response.writeHead(status, { 'content-type': 'application/json' });
      response.end(JSON.stringify(status === 200 ? names : null));
      console.log(`answered "${text}" with ${status}`);
    },
    text.length === 1 ? 3000 : 400,
  );
}
