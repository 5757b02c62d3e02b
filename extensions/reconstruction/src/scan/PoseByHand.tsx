import { strings } from '@vessel3d/host/strings';
import {
  Action,
  Disclosure,
  Note,
  SliderField,
  SwitchField,
  useOpenCase,
  useStore,
} from '@vessel3d/host/ui';
import { useState, type ReactElement } from 'react';
import { activityOf, busyWith } from '../activity';
import { reconstruct } from '../reconstruct';
import { fitOf, poseOf, scanOf, type LoadedScan } from './scan-state';

const text = strings.scan;

/** In mm or degrees: finely round a fit, and widely where there is none. */
const RANGES = { fitted: { reach: 10, step: 0.2 }, unfitted: { reach: 80, step: 1 } };

export function PoseByHand({ loaded }: { loaded: LoadedScan }): ReactElement {
  const open = useOpenCase();
  const nudges = useStore(scanOf(open), (state) => state.nudges);
  useStore(activityOf(open), ({ running }) => running === null);
  const [refines, setRefines] = useState(!open.work.scan?.byHand?.isKept);
  const { reach, step } = RANGES[fitOf(open) ? 'fitted' : 'unfitted'];
  const { studyUid, seriesUid } = loaded;
  const apply = (): Promise<void> =>
    reconstruct(open, {
      studyUid,
      seriesUid,
      byHand: { toScan: poseOf(open, loaded), isKept: !refines },
    });
  return (
    <Disclosure title={text.byHand}>
      <Note>{text.byHandHint}</Note>
      {nudges.map((value, at) => (
        <SliderField
          key={at}
          label={text.nudges[at]}
          min={-reach}
          max={reach}
          step={step}
          value={value}
          text={text.nudge(at, value)}
          onChange={(moved) =>
            scanOf(open).setState({ nudges: nudges.with(at, moved), showsVessels: true })
          }
        />
      ))}
      <SwitchField label={text.refines} value={refines} onChange={setRefines} />
      <div className="v3d-buttons">
        <Action obstacle={busyWith(open)} onClick={() => void apply()}>
          {text.apply}
        </Action>
        <Action
          obstacle={busyWith(open)}
          onClick={() => void reconstruct(open, { studyUid, seriesUid })}
        >
          {text.searchAgain}
        </Action>
      </div>
    </Disclosure>
  );
}
