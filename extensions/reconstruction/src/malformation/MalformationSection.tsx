import {
  isDoubtful,
  type Malformation,
  type MalformationVessel,
} from '@vessel3d/core/analysis/malformation';
import { VESSEL_ROLES } from '@vessel3d/core/trace';
import { strings } from '@vessel3d/host/strings';
import {
  Disclosure,
  ListButton,
  Note,
  Section,
  SelectField,
  useOpenCase,
  useStore,
  useWork,
} from '@vessel3d/host/ui';
import type { Shaped } from '@vessel3d/host/worker';
import type { ReactElement } from 'react';
import { readingOf } from '../reading/reading-state';
import { useSize } from '../reading/use-size';
import { centreOn } from '../tree-view/camera';
import { giveRole } from './actions';
import { GradeForm } from './GradeForm';

const text = strings.malformation;
const MM3_PER_ML = 1000;

export function MalformationSection({ shaped }: { shaped: Shaped }): ReactElement {
  const { malformation } = shaped;
  const isMarked = useWork().annotation.views.some(({ nidus }) => nidus);
  // Most cases have no malformation, so the section stays shut until the first mark opens it.
  return (
    <Section key={String(isMarked)} title={text.title} startsOpen={isMarked}>
      {!malformation ? (
        <Note>{isMarked ? text.markOther : text.markBoth}</Note>
      ) : 'refused' in malformation ? (
        <Note tone="error">{malformation.refused}.</Note>
      ) : (
        <Findings malformation={malformation} />
      )}
    </Section>
  );
}

function Findings({ malformation }: { malformation: Malformation }): ReactElement {
  const { diametersMm, volumeMm3, veinDelayS, vessels, warnings } = malformation;
  const { afterInlet, afterFeeders } = veinDelayS;
  const size = useSize();
  const isUnscaled = useStore(
    useOpenCase().store,
    ({ result }) => result?.report.calibration.unscaled,
  );
  return (
    <div role="group" aria-label={text.title} className="v3d-column">
      <Note>
        {text.size(diametersMm.map(size))}
        {!isUnscaled && text.volume(volumeMm3 / MM3_PER_ML)}
      </Note>
      {(afterInlet ?? afterFeeders) !== null && (
        <Note>{text.veinFills(afterInlet, afterFeeders)}</Note>
      )}
      <div className="v3d-list">
        {vessels.map((vessel) => (
          <VesselButton key={`${vessel.role} ${vessel.number}`} vessel={vessel} />
        ))}
      </div>
      {warnings.map((warning) => (
        <Note key={warning} tone="warning">
          {warning}.
        </Note>
      ))}
      <Note>{text.mayLack}</Note>
      <Disclosure title={text.grading}>
        {isUnscaled ? <Note>{text.needsScale}</Note> : <GradeForm malformation={malformation} />}
      </Disclosure>
    </div>
  );
}

function VesselButton({ vessel }: { vessel: MalformationVessel }): ReactElement {
  const { role, number, nodes, position, diameterMm, arrivalS, goesOn, confidence } = vessel;
  const open = useOpenCase();
  const reading = readingOf(open);
  const isChosen = useStore(reading, ({ selection }) => selection?.stretch === nodes);
  const planes = useStore(reading, ({ shaped }) => shaped?.model.planes);
  const size = useSize();
  const select = (): void => {
    const node = nodes[nodes.length >> 1];
    const selection = isChosen ? null : ({ node, stretch: nodes, extent: 'stretch' } as const);
    reading.setState({ selection, question: null });
    if (selection) centreOn(open, position);
  };
  return (
    <>
      <ListButton isChosen={isChosen} onClick={select}>
        {text.vessel(text.roles[role], number, size(diameterMm), arrivalS)}
        {role === 'feeder' && goesOn && text.goesOn}
        {isDoubtful(vessel) && (
          <span className="v3d-warning v3d-own-line">
            {text.doubtful(strings.percent(confidence))}
          </span>
        )}
      </ListButton>
      {isChosen && planes && (
        <SelectField
          label={text.role}
          value={role}
          choices={VESSEL_ROLES.map((value) => ({ value, label: text.roles[value] }))}
          onChange={(chosen) => giveRole(open, planes, vessel, chosen)}
        />
      )}
    </>
  );
}
