export async function loadArticle(id, signal) {
  const response = await fetch(`${process.env.NEXT_PUBLIC_DATA_URL}/article/${id}`, { signal });
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return response.text();
}
