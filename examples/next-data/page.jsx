// A page of Next.js whose HTML contains loaded data. Copy this folder into `app/`.
import { Article } from './article.jsx';
import { loadArticle } from './load-article.js';

// Without this, Next.js would render the page once, during the build.
export const dynamic = 'force-dynamic';

// A `resource` runs no task during a server render, so this server component loads the first article.
export default async function Page() {
  return <Article first={{ id: 1, text: await loadArticle(1) }} />;
}
