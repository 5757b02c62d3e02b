import { RESEARCH_LABEL } from '@vessel3d/core/basics';
import { verdictOf } from '@vessel3d/core/case';
import { NO_ANEURYSM } from '@vessel3d/core/findings';
import type { Vec3 } from '@vessel3d/core/geometry';
import { supersedes, type MeasuredFinding } from '@vessel3d/core/analysis/lumen';
import { isResultOutdated } from '@vessel3d/host/session';
import { strings, translated } from '@vessel3d/host/strings';
import {
  Action,
  Icons,
  InCase,
  InSession,
  ListButton,
  Note,
  Section,
  useOpenCase,
  useStore,
  useWork,
} from '@vessel3d/host/ui';
import { useEffect, useMemo, type ReactElement } from 'react';
import { readingOf } from '../reading/reading-state';
import { useSize } from '../reading/use-size';
import { ExportSection } from '../saving/ExportSection';
import { showPlace } from '../tree-view/show-place';
import { addMeasurement, choose, removeMeasurement, takeUp } from './actions';
import { Details } from './Details';
import { describe } from './list-measurements';
import { findingsAmong, fitKey, measurementsIn, measuringOf } from './measuring-state';
import './measuring.css';
import { SecondPair } from './SecondPair';

const text = strings.measuring;

function Tools({ hasTree }: { hasTree: boolean }): ReactElement {
  const open = useOpenCase();
  const tool = useStore(measuringOf(open), (state) => state.tool);
  const hasFirst = useStore(measuringOf(open), (state) => state.first !== null);
  const isTrying = useStore(measuringOf(open), (state) => state.trials > 0);
  const isOutdated = useStore(open.store, isResultOutdated);
  const isUnusable = useStore(
    open.store,
    ({ result }) => result !== null && verdictOf(result.report).verdict === 'unusable',
  );
  const isRoll = open.runs.every(({ description }) => description.roll);
  const isEmpty = !measurementsIn(useWork()).length;
  return (
    <div className="v3d-column v3d-pinned">
      <div className="v3d-buttons">
        {(['segment', 'aneurysm', 'plane'] as const).map((kind) => (
          <Action
            key={kind}
            variant={tool?.kind === kind ? 'default' : 'secondary'}
            aria-pressed={tool?.kind === kind}
            obstacle={
              isRoll && kind !== 'segment'
                ? strings.nearby.onlySegments
                : hasTree || kind === 'plane'
                  ? null
                  : text.needsTree
            }
            onClick={() => takeUp(open, tool?.kind === kind ? null : { kind })}
          >
            {text.tools[kind]}
          </Action>
        ))}
      </div>
      {tool && (
        <Note tone="warning">{`${text.prompts[tool.kind][Number(hasFirst)]} ${text.escapes}`}</Note>
      )}
      {isTrying && <Note>{text.working}</Note>}
      {!tool && !isTrying && isEmpty && <Note>{hasTree ? text.start : text.needsTree}</Note>}
      {hasTree && isOutdated && <Note tone="warning">{strings.reconstruction.outdated}</Note>}
      {hasTree && isUnusable && <Note tone="warning">{text.unusable}</Note>}
      <span className="v3d-badge">{translated(RESEARCH_LABEL)}</span>
    </div>
  );
}

function useFindings(): MeasuredFinding[] {
  const measurements = measurementsIn(useWork());
  const measured = useStore(measuringOf(useOpenCase()), (state) => state.measured);
  return useMemo(() => findingsAmong(measurements, measured), [measurements, measured]);
}

function FoundList(): ReactElement {
  const open = useOpenCase();
  const found = useStore(measuringOf(open), (state) => state.found);
  const findings = useFindings();
  const size = useSize();
  if (!found) return <Note>{text.searching}</Note>;
  if (!found.stenoses) return <Note>{text.notSearched}</Note>;
  const hasSac =
    Boolean(found.aneurysms?.length) || findings.some(({ kind }) => kind === 'aneurysm');
  const lacking = (
    <>
      {!found.stenoses.length && <Note>{text.noStenosis}</Note>}
      {!hasSac && <Note>{`${translated(NO_ANEURYSM)} ${text.clickSac}`}</Note>}
    </>
  );
  const isLeft = (lesion: Parameters<typeof supersedes>[1]): boolean =>
    !findings.some((finding) => supersedes(finding, lesion));
  const [stenoses, aneurysms] = [
    found.stenoses.filter(isLeft),
    (found.aneurysms ?? []).filter(isLeft),
  ];
  const isAllMeasured =
    !stenoses.length &&
    !aneurysms.length &&
    found.stenoses.length + (found.aneurysms?.length ?? 0) > 0;
  const row = (
    label: string,
    position: Vec3,
    request: Parameters<typeof addMeasurement>[1],
  ): ReactElement => (
    <ListButton
      key={position.join()}
      isChosen={false}
      onClick={() => {
        addMeasurement(open, request);
        showPlace(open, position);
      }}
    >
      {label}
    </ListButton>
  );
  return (
    <div className="v3d-list" role="group" aria-label={text.found}>
      {stenoses.map(({ diameterStenosisPercent, minimalDiameterMm, position, from, to, vessel }) =>
        row(text.stenosis(diameterStenosisPercent, size(minimalDiameterMm), vessel), position, {
          kind: 'segment',
          from: { position: from },
          to: { position: to },
          rule: 'diameter',
        }),
      )}
      {aneurysms.map(({ maximalDiameterMm, position, vessel }) =>
        row(text.aneurysm(size(maximalDiameterMm), vessel), position, {
          kind: 'aneurysm',
          at: { position },
        }),
      )}
      {isAllMeasured && <Note>{text.allMeasured}</Note>}
      {lacking}
    </div>
  );
}

function YourList({ isTraced }: { isTraced: boolean }): ReactElement | null {
  const open = useOpenCase();
  const measurements = measurementsIn(useWork());
  const measured = useStore(measuringOf(open), (state) => state.measured);
  const chosenId = useStore(measuringOf(open), (state) => state.chosenId);
  const findings = useFindings();
  if (!measurements.length) return null;
  const chosen = measurements.find(({ id }) => id === chosenId);
  return (
    <Section title={text.yours}>
      <div className="v3d-list" role="group" aria-label={text.yours}>
        {measurements.map((request) => (
          <div key={request.id} className="v3d-field v3d-switch">
            <ListButton
              isChosen={request === chosen}
              onClick={() => choose(open, request === chosen ? null : request.id)}
            >
              {[request.id, ...describe(request, findings, isTraced)].filter(Boolean).join(' · ')}
            </ListButton>
            <Action
              variant="ghost"
              size="icon"
              aria-label={text.remove}
              onClick={() => removeMeasurement(open, request.id)}
            >
              <Icons.Delete />
            </Action>
          </div>
        ))}
      </div>
      {chosen && (
        <Details key={chosen.id} request={chosen} measured={measured.get(fitKey(chosen))} />
      )}
    </Section>
  );
}

function MeasuringPanel(): ReactElement {
  const open = useOpenCase();
  const hasTree = useStore(readingOf(open), (state) => state.shaped !== null);
  const isTraced = useStore(readingOf(open), (state) => state.shaped?.model.nonTubes !== undefined);
  useEffect(() => {
    measuringOf(open).setState({ isPanelShown: true });
    return () => measuringOf(open).setState({ isPanelShown: false, tool: null, first: null });
  }, [open]);
  return (
    <>
      <Tools hasTree={hasTree} />
      {hasTree && (
        <Section title={text.found}>
          <FoundList />
        </Section>
      )}
      <YourList isTraced={isTraced} />
      {hasTree && !isTraced && (
        <Section title={text.secondPair}>
          <SecondPair />
        </Section>
      )}
      <ExportSection />
    </>
  );
}

export const measuringPanel = (
  <InSession>
    <InCase
      otherwise={
        <div className="v3d-column">
          <Note>{strings.runs.noCase}</Note>
        </div>
      }
    >
      <MeasuringPanel />
    </InCase>
  </InSession>
);
