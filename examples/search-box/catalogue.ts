// Stands in for a server. A query of one letter is slow, so answers arrive out of order.
export interface Search {
  text: string;
  inStockOnly: boolean;
}

const STOCK = { apple: 4, apricot: 0, banana: 7, blackberry: 0, blueberry: 2, grape: 9 };

export function findFruit({ text, inStockOnly }: Search): Promise<string[]> {
  const names = Object.entries(STOCK)
    .filter(([name, count]) => name.includes(text) && (count > 0 || !inStockOnly))
    .map(([name]) => name);
  console.info(`asked for "${text}"`);
  return new Promise((resolve) => {
    setTimeout(
      () => {
        console.info(`answered "${text}"`);
        resolve(names);
      },
      text.length === 1 ? 1500 : 100,
    );
  });
}
