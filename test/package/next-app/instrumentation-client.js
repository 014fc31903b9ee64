// Next.js runs this file before it hydrates. Starting the SDK here lets the track load early.
import './lib/player.js';
