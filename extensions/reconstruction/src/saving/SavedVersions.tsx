import { hasUnsavedWork } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { Action, Note, SelectField, useOpenCase, useStore } from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { activityOf, busyWith } from '../activity';

const text = strings.storedWork;

/** Opens another of the study's saves of these runs. */
export function SavedVersions(): ReactElement | null {
  const open = useOpenCase();
  const state = useStore(open.store);
  const isBusy = useStore(activityOf(open), () => busyWith(open) !== null);
  const saves = open.session.savesOf(open.runIds);
  if (saves.length < 2 || isBusy) return null;
  if (hasUnsavedWork(state)) return <Note>{text.versionsNeedSave(saves.length)}</Note>;
  const newest = saves[0].uid;
  function makeCurrent(): void {
    open.store.setState({ saved: null, previousSaveUid: newest });
    activityOf(open).setState(({ ticked }) => ({ ticked: [...ticked, 'case'] }));
    open.host.runCommand('saveVesselCase');
  }
  return (
    <>
      <SelectField
        label={text.version}
        value={state.previousSaveUid ?? ''}
        choices={saves.map(({ uid, savedAt }) => ({
          value: uid,
          label: text.save(open.session.saveNumberOf(uid), savedAt),
        }))}
        onChange={(uid) => void open.session.openSave(uid)}
      />
      {state.previousSaveUid !== newest && (
        <Action title={text.makeCurrentHint} onClick={makeCurrent}>
          {text.makeCurrent}
        </Action>
      )}
    </>
  );
}
