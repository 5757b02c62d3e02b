/**
 * Wraps a task that brings something up to date. Calls made while it runs are folded into one
 * more run afterwards, so a dragged slider never queues work that is already stale.
 */
export function oneAtATime(
  task: () => Promise<void>,
  onError: (error: unknown) => void,
): () => void {
  let isRunning = false;
  let isWanted = false;
  async function drain(): Promise<void> {
    isRunning = true;
    while (isWanted) {
      isWanted = false;
      await task().catch(onError);
    }
    isRunning = false;
  }
  return () => {
    isWanted = true;
    if (!isRunning) void drain();
  };
}
