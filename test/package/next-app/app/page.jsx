import { fetchText, START } from '../lib/data.js';
import { Player } from './player.jsx';

// Without this, Next.js would render the page once, during the build.
export const dynamic = 'force-dynamic';

// A `resource` runs no task during a server render. So this server component fetches the first
// caption. It passes plain data, because an event cannot be a prop of a client component.
export default async function Page() {
  return <Player firstCaption={await fetchText(`/caption/${START}`)} />;
}
