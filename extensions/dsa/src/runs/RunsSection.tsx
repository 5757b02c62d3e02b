import { withLead } from '@vessel3d/core/case';
import { injectionLabel, runLabel, pairOf, type StudyRun } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import {
  Disclosure,
  InCase,
  Note,
  Section,
  SelectField,
  SwitchField,
  useOpenCase,
  useSession,
  useStore,
  useWork,
} from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { CompareByHand, ComparisonChoice } from '../comparison/ComparisonChoice';
import { GeometryOrAssumption } from './GeometryOrAssumption';
import { RollChoice } from './RollChoice';

export function RunsSection(): ReactElement | null {
  const session = useSession();
  const { study, shown } = useStore(session.store);
  if (!study || !shown.length) return null;
  const pair = pairOf(study, shown);
  return (
    <Section title={strings.runs.title}>
      <InCase otherwise={<PairChoice />}>
        <ComparisonChoice>
          <PairChoice />
        </ComparisonChoice>
      </InCase>
      <RollChoice />
      {study.runs.length > 1 && (
        <Disclosure
          title={strings.runs.pairByHand}
          startsOpen={!pair && !shown[0].description.roll}
        >
          <PlanePickers runs={study.runs} shown={shown} />
          <InCase>
            <SameInjection />
            {!pair && shown.length === 2 && <CompareByHand />}
          </InCase>
        </Disclosure>
      )}
      <InCase>
        <GeometryOrAssumption />
      </InCase>
      {study.unreadable.map((reason) => (
        <Note key={reason} tone="warning">
          {reason}
        </Note>
      ))}
    </Section>
  );
}

function PairChoice(): ReactElement | null {
  const session = useSession();
  const { study, shown } = useStore(session.store);
  if (!study) return null;
  const pair = pairOf(study, shown);
  return (
    <>
      {study.pairs.length > 0 && (
        <SelectField
          label={strings.runs.pair}
          placeholder={strings.runs.byHand}
          value={pair && String(study.pairs.indexOf(pair))}
          choices={study.pairs.map((one, index) => ({
            value: String(index),
            label: injectionLabel(one.runs),
          }))}
          onChange={(index) => void session.show(study.pairs[Number(index)].runs)}
        />
      )}
      {pair?.isStated === false && <Note tone="warning">{strings.runs.proposed}</Note>}
      {!pair && shown.length === 2 && <Note tone="warning">{strings.runs.notAPair}</Note>}
    </>
  );
}

function PlanePickers({
  runs,
  shown,
}: Record<'runs' | 'shown', readonly StudyRun[]>): ReactElement[] {
  const session = useSession();
  function pick(plane: number, run: StudyRun): void {
    const other = shown[1 - plane];
    // Picking the other plane's run swaps the two.
    const partner = other === run ? shown[plane] : other;
    const picked = plane === 0 ? [run, partner] : [partner, run];
    void session.show(picked.filter(Boolean));
  }
  return strings.planes.map((label, plane) => (
    <SelectField
      key={label}
      label={label}
      value={shown[plane] && String(runs.indexOf(shown[plane]))}
      choices={runs.map((run, index) => ({ value: String(index), label: runLabel(run) }))}
      onChange={(index) => pick(plane, runs[Number(index)])}
    />
  ));
}

function SameInjection(): ReactElement | null {
  const open = useOpenCase();
  const [acquisition] = useWork().acquisitions;
  if (open.runs.length < 2 || acquisition.assumedLateralFaces || acquisition.comparison)
    return null;
  return (
    <>
      <SwitchField
        label={strings.runs.sameInjection}
        value={acquisition.timing === 'simultaneous'}
        onChange={(isSame) =>
          open.edit((work) => withLead(work, { timing: isSame ? 'simultaneous' : 'separate' }))
        }
      />
      {acquisition.timing === 'separate' && <Note>{strings.runs.separateClocks}</Note>}
    </>
  );
}
