// A tab or a worker can end without a word, but the browser then frees its locks. A page that is
// served over plain HTTP has no locks: there, nothing is known to be alive, or seen to end.
const locks = (): LockManager | undefined => globalThis.navigator?.locks;

/** A new name, which is held for as long as this tab or worker lives. `onHeld` gets it once it is. */
export function liveAs(onHeld?: (name: string) => void): string {
  const name = `vessel3d-${crypto.getRandomValues(new Uint32Array(3)).join('-')}`;
  void locks()?.request(name, () => new Promise(() => onHeld?.(name)));
  return name;
}

export async function livingNames(): Promise<Set<string | undefined>> {
  const { held = [] } = (await locks()?.query()) ?? {};
  return new Set(held.map(({ name }) => name));
}

export function onDeath(name: string, listener: () => void): void {
  void locks()?.request(name, listener);
}
