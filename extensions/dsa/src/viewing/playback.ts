import { playheadOf } from '@vessel3d/host/planes';
import type { OpenCase } from '@vessel3d/host/session';
import { loopedTimeS } from './clock';
import { clocksOf, showTime, viewingOf } from './viewing-state';

/** Plays both planes in real time. OHIF's own cine ignores the Frame Time Vector. */
export function togglePlayback(open: OpenCase): void {
  const [viewing, playhead] = [viewingOf(open), playheadOf(open)];
  if (playhead.getState().isPlaying) return playhead.setState({ isPlaying: false });
  const { frames, look } = viewing.getState();
  // The peak and colour views are still pictures.
  viewing.setState({ look: look === 'native' ? look : 'subtracted' });
  playhead.setState({ isPlaying: true });

  const zeroMs = performance.now() - 1000 * clocksOf(open)[0][frames[0]];
  let isStopped = false;
  const unsubscribe = playhead.subscribe((state) => {
    if (state.isPlaying) return;
    isStopped = true;
    unsubscribe();
  });
  function advance(): void {
    if (isStopped || open.signal.aborted) return;
    showTime(open, loopedTimeS(clocksOf(open), (performance.now() - zeroMs) / 1000));
    // Between the screen's frames: asked from within one, Cornerstone draws only in every second.
    requestAnimationFrame(() => setTimeout(advance));
  }
  advance();
}
