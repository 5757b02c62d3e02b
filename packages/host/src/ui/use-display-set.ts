import { useCallback, useSyncExternalStore } from 'react';
import { displaySetIn, listen, type DisplaySet } from '../ohif';
import { useSession } from './session-context';

/** What a viewport shows; the component renders again when that changes. */
export function useDisplaySetIn(viewportId: string): DisplaySet | undefined {
  const { host } = useSession();
  const subscribe = useCallback(
    (onChange: () => void) => {
      const subscription = new AbortController();
      listen(
        host.services.cornerstoneViewportService,
        'VIEWPORT_DATA_CHANGED',
        subscription.signal,
        onChange,
      );
      return () => subscription.abort();
    },
    [host],
  );
  return useSyncExternalStore(subscribe, () => displaySetIn(host, viewportId));
}
