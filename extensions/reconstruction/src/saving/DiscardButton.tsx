import { hasUnsavedWork } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { Action, Note, useOpenCase, useStore } from '@vessel3d/host/ui';
import { useState, type MouseEvent, type ReactElement } from 'react';
import { activityOf, busyWith } from '../activity';

const text = strings.storedWork;

/** Asks twice, since undo brings the work back only until the mode is left. */
export function DiscardButton(): ReactElement | null {
  const open = useOpenCase();
  const [isAsking, setAsking] = useState(false);
  const isBusy = useStore(activityOf(open), () => busyWith(open) !== null);
  if (!useStore(open.store, hasUnsavedWork) || isBusy) return null;
  function confirm({ detail: clickCount }: MouseEvent): void {
    // The second half of a double click has not read the question.
    if (clickCount < 2) void open.session.discardUnsavedWork();
  }
  return isAsking ? (
    <Action onClick={confirm} onBlur={() => setAsking(false)}>
      {text.confirmDiscard}
    </Action>
  ) : (
    <Action variant="ghost" onClick={() => setAsking(true)}>
      {text.discard}
    </Action>
  );
}

/** Offers the discarded work back, until the user goes on without it. */
export function DiscardNotice(): ReactElement | null {
  const open = useOpenCase();
  const discards = useStore(open.session.store, (state) => state.discards);
  const isEdited = useStore(open.store, ({ past }) => past.length > 0);
  const discard = discards.findLast((one) => one.isOf(open.runs));
  if (!discard || discard.isUndone || isEdited) return null;
  return (
    <div className="v3d-buttons">
      <Note>{text.discarded}</Note>
      <Action onClick={() => void discard.setUndone(true)}>{text.undoDiscard}</Action>
    </div>
  );
}
