import { occlusionText } from '@vessel3d/core/analysis/stroke';
import { RESEARCH_LABEL } from '@vessel3d/core/basics';
import { verdictOf } from '@vessel3d/core/case';
import { isResultOutdated, isUnreviewed } from '@vessel3d/host/session';
import { strings, translated } from '@vessel3d/host/strings';
import {
  Disclosure,
  ListButton,
  Note,
  Segments,
  useOpenCase,
  useStore,
  useWork,
} from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { activityOf, LAYOUTS } from '../activity';
import { readingOf } from '../reading/reading-state';
import { useSize } from '../reading/use-size';
import { markedIn } from '../stroke/occlusions';
import { showPlace } from '../tree-view/show-place';
import { findVolume } from './derived-volume';
import './verdict.css';

const text = strings.reconstruction;

/** 100 % would say that nothing is left out. */
const percentDown = (share: number): string => strings.percent(Math.floor(100 * share) / 100);

export function ResultSection(): ReactElement | null {
  const open = useOpenCase();
  const activity = activityOf(open);
  const layout = useStore(activity, (state) => state.layout);
  const reviewed = useStore(readingOf(open), (state) => state.reviewed);
  const result = useStore(open.store, (state) => state.result);
  const isOutdated = useStore(open.store, isResultOutdated);
  const size = useSize();
  const isAutomatic = useStore(open.store, isUnreviewed);
  if (!result) return null;
  // An answer on the orientation changes no figure, so it brings no new review.
  const report = { ...(reviewed?.report ?? result.report), sideDoubt: result.report.sideDoubt };
  const { views, warnings, tree, calibration } = report;
  const { verdict, reasons } = verdictOf(report);
  const { planes = [], agreementBefore = 0, agreementAfter = 0 } = calibration;
  const aligned = planes.find((plane) => plane.confirmed);
  return (
    <div className="v3d-column" role="group" aria-label={text.result}>
      <div className="v3d-buttons">
        <span className="v3d-badge v3d-verdict" data-verdict={verdict}>
          {text.verdicts[verdict]}
        </span>
        <span className="v3d-badge">{translated(RESEARCH_LABEL)}</span>
      </div>
      {isAutomatic && <Note tone="warning">{strings.storedWork.unreviewed}</Note>}
      {calibration.unscaled && <span className="v3d-badge">{text.unscaled}</span>}
      {[...reasons, ...(verdict === 'unusable' ? [text.unusable] : [])].map((reason) => (
        <Note key={reason} tone={verdict === 'unusable' ? 'error' : 'warning'}>
          {reason}
        </Note>
      ))}
      <Note>
        {text.caveat} {tree && text.sure(strings.percent(tree.sureShare))}
      </Note>
      <Occluded />
      {isOutdated && <Note tone="warning">{text.outdated}</Note>}
      <Disclosure title={text.remarks(warnings.length)}>
        <Note>{text.explained(views.map((view) => percentDown(view.explained)))}</Note>
        {aligned && (
          <Note>
            {text.agreement(strings.percent(agreementAfter))}.{' '}
            {text.aligned(
              aligned,
              size(Math.abs(aligned.offsetMm)),
              strings.percent(agreementBefore),
            )}
          </Note>
        )}
        {warnings.map((warning) => (
          <Note key={warning} tone="warning">
            {warning}
          </Note>
        ))}
      </Disclosure>
      {result.model || findVolume(open.host, result.volumeUid) ? (
        <Segments
          label={strings.reading.layout}
          value={layout}
          choices={LAYOUTS.map((value) => ({ value, label: strings.reading.layouts[value] }))}
          onChange={(chosen) => activity.setState({ layout: chosen })}
        />
      ) : (
        <Note tone="warning">{text.volumeGone}</Note>
      )}
    </div>
  );
}

function Occluded(): ReactElement[] {
  const open = useOpenCase();
  useWork();
  const { occlusions = [], isScaled = false } = markedIn(open) ?? {};
  return occlusions.map((occlusion, at) => (
    <ListButton key={at} isChosen={false} onClick={() => showPlace(open, occlusion.position)}>
      {occlusionText(occlusion, isScaled)}
    </ListButton>
  ));
}
