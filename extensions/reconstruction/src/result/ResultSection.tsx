import { RESEARCH_LABEL } from '@vessel3d/core/basics';
import { isResultOutdated } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { Note, SwitchField, useOpenCase, useStore } from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { activityOf } from '../activity';
import { findVolume } from './derived-volume';

const text = strings.reconstruction;

export function ResultSection(): ReactElement | null {
  const open = useOpenCase();
  const activity = activityOf(open);
  const showsVolume = useStore(activity, (state) => state.showsVolume);
  const result = useStore(open.store, (state) => state.result);
  const isOutdated = useStore(open.store, isResultOutdated);
  if (!result) return null;
  const { views, warnings } = result.report;
  return (
    <div className="v3d-column" role="group" aria-label={text.result}>
      <span className="v3d-badge">{RESEARCH_LABEL}</span>
      <Note>{text.caveat}</Note>
      <Note>{text.explained(views.map((view) => strings.percent(view.explained)))}</Note>
      {isOutdated && <Note tone="warning">{text.outdated}</Note>}
      {warnings.map((warning) => (
        <Note key={warning} tone="warning">
          {warning}
        </Note>
      ))}
      {findVolume(open.host, result.volumeUid) ? (
        <SwitchField
          label={text.showVolume}
          value={showsVolume}
          onChange={(shows) => activity.setState({ showsVolume: shows })}
        />
      ) : (
        <Note tone="warning">{text.volumeGone}</Note>
      )}
    </div>
  );
}
