import { hasUnsavedWork, type OpenCase } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { Action, useOpenCase, useStore } from '@vessel3d/host/ui';
import { useState, type ReactElement } from 'react';
import { activityOf, busyWith } from '../activity';
import { readingOf } from '../reading/reading-state';
import { dropVolume } from '../result/show-result';

function discard(open: OpenCase): void {
  const { result } = open.store.getState();
  dropVolume(
    open,
    result?.unsaved?.sopInstanceUid ?? readingOf(open).getState().reviewed?.identity.sopInstanceUid,
  );
  void open.session.discardUnsavedWork();
}

/** Asks twice, since undo cannot bring the work back. */
export function DiscardButton(): ReactElement | null {
  const open = useOpenCase();
  const [isAsking, setAsking] = useState(false);
  const isBusy = useStore(activityOf(open), () => busyWith(open) !== null);
  if (!useStore(open.store, hasUnsavedWork) || isBusy) return null;
  return isAsking ? (
    <Action onClick={() => discard(open)} onBlur={() => setAsking(false)}>
      {strings.storedWork.confirmDiscard}
    </Action>
  ) : (
    <Action variant="ghost" onClick={() => setAsking(true)}>
      {strings.storedWork.discard}
    </Action>
  );
}
