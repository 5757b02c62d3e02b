import { strings } from '@vessel3d/host/strings';
import { Action, Note, useSession, useStore } from '@vessel3d/host/ui';
import type { ReactElement } from 'react';

/** What has broken under the open case, and the way on. */
export function FailureNotice(): ReactElement | null {
  const session = useSession();
  const failure = useStore(session.store, (state) => state.failure);
  if (!failure) return null;
  const recover = { reopen: () => void session.reopen(), reload: () => location.reload() };
  return (
    <>
      <Note tone="error">{failure.message}</Note>
      <Action onClick={recover[failure.remedy]}>{strings.failures[failure.remedy]}</Action>
    </>
  );
}
