import { createStore } from 'zustand/vanilla';
import { onAbort, type Host } from '../ohif';
import type { OpenCase } from './open-case';
import { Session } from './session';

/** OHIF runs one mode at a time, and calls commands and panels with nothing of ours in hand. */
export const current = createStore<{ session: Session | null }>(() => ({ session: null }));

export function startSession(
  host: Host,
  signal: AbortSignal,
  setUp: (session: Session) => void,
): Session {
  const session = new Session(host, signal);
  setUp(session);
  current.setState({ session });
  onAbort(signal, () => current.setState({ session: null }));
  return session;
}

export function currentCase(): OpenCase | null {
  return current.getState().session?.store.getState().open ?? null;
}

/** Makes a command of an action on the open case. With none open, the command does nothing. */
export function onOpenCase<Options, Outcome>(
  action: (open: OpenCase, options: Options) => Outcome,
): (options: Options) => Outcome | undefined {
  return (options) => {
    const open = currentCase();
    return open ? action(open, options) : undefined;
  };
}
