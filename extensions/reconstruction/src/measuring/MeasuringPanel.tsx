import { RESEARCH_LABEL } from '@vessel3d/core/basics';
import type { Vec3 } from '@vessel3d/core/geometry';
import { assessStenosis, type Measured, type Measurement } from '@vessel3d/core/lumen';
import { isResultOutdated } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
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
import { useEffect, type ReactElement } from 'react';
import { readingOf } from '../reading/reading-state';
import { useSize } from '../reading/use-size';
import { centreOn } from '../tree-view/camera';
import { addMeasurement, choose, removeMeasurement, takeUp } from './actions';
import { Details } from './Details';
import { fitKey, measurementsIn, measuringOf } from './measuring-state';
import './measuring.css';
import { SecondPair } from './SecondPair';

const text = strings.measuring;

function Tools({ hasTree }: { hasTree: boolean }): ReactElement {
  const open = useOpenCase();
  const tool = useStore(measuringOf(open), (state) => state.tool);
  const hasFirst = useStore(measuringOf(open), (state) => state.first !== null);
  const isOutdated = useStore(open.store, isResultOutdated);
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
      {!tool && isEmpty && <Note>{hasTree ? text.start : text.needsTree}</Note>}
      {hasTree && isOutdated && <Note tone="warning">{strings.reconstruction.outdated}</Note>}
      <span className="v3d-badge">{RESEARCH_LABEL}</span>
    </div>
  );
}

function FoundList(): ReactElement {
  const open = useOpenCase();
  const found = useStore(measuringOf(open), (state) => state.found);
  const size = useSize();
  if (!found) return <Note>{text.searching}</Note>;
  const { stenoses, aneurysms = [] } = found;
  if (!stenoses) return <Note>{text.notSearched}</Note>;
  if (!stenoses.length && !aneurysms.length) return <Note>{text.noneFound}</Note>;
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
        centreOn(open, position);
      }}
    >
      {label}
    </ListButton>
  );
  return (
    <div className="v3d-list" role="group" aria-label={text.found}>
      {stenoses.map(({ diameterStenosisPercent, minimalDiameterMm, position, from, to }) =>
        row(text.stenosis(diameterStenosisPercent, size(minimalDiameterMm)), position, {
          kind: 'segment',
          from: { position: from },
          to: { position: to },
          rule: 'diameter',
        }),
      )}
      {aneurysms.map(({ maximalDiameterMm, position }) =>
        row(text.aneurysm(size(maximalDiameterMm)), position, {
          kind: 'aneurysm',
          at: { position },
        }),
      )}
    </div>
  );
}

function YourList({ isTraced }: { isTraced: boolean }): ReactElement | null {
  const open = useOpenCase();
  const measurements = measurementsIn(useWork());
  const measured = useStore(measuringOf(open), (state) => state.measured);
  const chosenId = useStore(measuringOf(open), (state) => state.chosenId);
  const size = useSize();
  if (!measurements.length) return null;
  const chosen = measurements.find(({ id }) => id === chosenId);
  function headline(request: Measurement, outcome?: Measured): string | null {
    if (outcome?.kind === 'aneurysm') return size(outcome.aneurysm.maximalDiameterMm.value);
    if (!outcome || !('plot' in outcome) || request.kind === 'aneurysm') return null;
    if (isTraced) return size(outcome.plot.lengthMm.value);
    return text.headline(assessStenosis(outcome.plot, request).percent.value, request.rule);
  }
  return (
    <Section title={text.yours}>
      <div className="v3d-list" role="group" aria-label={text.yours}>
        {measurements.map((request) => (
          <div key={request.id} className="v3d-field v3d-switch">
            <ListButton
              isChosen={request === chosen}
              onClick={() => choose(open, request === chosen ? null : request.id)}
            >
              {[
                request.id,
                text.tools[request.kind],
                headline(request, measured.get(fitKey(request))),
              ]
                .filter(Boolean)
                .join(' · ')}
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
