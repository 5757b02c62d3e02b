import { methodFor } from '@vessel3d/core/pipeline';
import { strings } from '@vessel3d/host/strings';
import {
  Action,
  Note,
  Section,
  SwitchField,
  useOpenCase,
  useStore,
  useWork,
} from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { activityOf } from '../activity';
import { putToolsDown } from '../correcting/actions';
import { followTube, nearbyOf } from './nearby-state';

const text = strings.nearby;

/** Shows only for a roll, or for runs a few degrees apart. */
export function NearbySection(): ReactElement | null {
  const open = useOpenCase();
  const nearby = nearbyOf(open);
  const { isPicking, showsMarks } = useStore(nearby);
  const method = useStore(activityOf(open), ({ settings }) => settings.method);
  const model = useStore(open.store, ({ result }) => result?.model);
  const follow = useWork().annotation.views.find((view) => view.follow)?.follow;
  const descriptions = open.runs.map((run) => run.description);
  if (methodFor(open.toCase(), descriptions, method)?.reads !== 'frames') return null;
  function startPicking(): void {
    putToolsDown(open);
    nearby.setState({ isPicking: true });
  }
  return (
    <Section title={text.title}>
      <Note tone={isPicking ? 'warning' : 'hint'}>
        {isPicking ? text.picking : follow ? text.picked(follow.frame + 1) : text.allTubes}
      </Note>
      <div className="v3d-buttons">
        <Action onClick={startPicking}>{text.pick}</Action>
        {follow && <Action onClick={() => followTube(open)}>{text.unpick}</Action>}
      </div>
      {model?.nonTubes && (
        <>
          <SwitchField
            label={text.showsMarks}
            value={showsMarks}
            onChange={(value) => nearby.setState({ showsMarks: value })}
          />
          {showsMarks && <Note>{text.marksKey}</Note>}
          {model.nonTubes.length > 0 && <Note>{text.notTubeKey}</Note>}
        </>
      )}
    </Section>
  );
}
