import { messageOf } from '@vessel3d/core/basics';
import { listScans, type OpenCase, type ScanChoice } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import {
  Note,
  Section,
  SelectField,
  SwitchField,
  useComputed,
  useOpenCase,
  useStore,
  useWork,
} from '@vessel3d/host/ui';
import { useCallback, type ReactElement } from 'react';
import { activityOf } from '../activity';
import { reconstruct } from '../reconstruct';
import { PoseByHand } from './PoseByHand';
import { fitOf, scanOf } from './scan-state';
import './scan.css';

const text = strings.scan;
const NONE = 'none';

export function ScanSection(): ReactElement {
  const open = useOpenCase();
  const isWanted =
    open.work.scan !== undefined || (open.runs.length === 1 && !open.runs[0].description.roll);
  return (
    <Section title={text.title} startsOpen={isWanted}>
      <ScanField />
      <ScanResult />
    </Section>
  );
}

function choose(open: OpenCase, chosen: ScanChoice | undefined): void {
  const { scan, ...without } = open.work;
  if (chosen)
    return void reconstruct(open, { studyUid: chosen.studyUid, seriesUid: chosen.seriesUid });
  scanOf(open).setState({ loaded: null });
  if (scan) open.edit(() => without);
}

function ScanField(): ReactElement {
  const open = useOpenCase();
  const { scan } = useWork();
  const { loaded, problem } = useStore(scanOf(open));
  const listed = useComputed(useCallback(() => listScans(open).catch(messageOf), [open]));
  const scans = typeof listed === 'object' ? listed : [];
  const value = (loaded ?? scan)?.seriesUid ?? NONE;
  const choices = [{ seriesUid: NONE, title: text.none }, ...scans];
  if (choices.every(({ seriesUid }) => seriesUid !== value))
    choices.push({ seriesUid: value, title: loaded?.title ?? text.earlier });
  return (
    <>
      <SelectField
        label={text.choice}
        value={value || NONE}
        choices={choices
          .filter(({ seriesUid }) => seriesUid)
          .map(({ seriesUid, title }) => ({ value: seriesUid, label: title }))}
        onChange={(chosen) =>
          choose(
            open,
            scans.find(({ seriesUid }) => seriesUid === chosen),
          )
        }
      />
      {value === NONE && (
        <Note>{!listed ? text.searching : scans.length ? text.hint : text.noScans}</Note>
      )}
      {typeof listed === 'string' && <Note tone="warning">{text.notListed(listed)}</Note>}
      {problem && <Note tone="warning">{problem}</Note>}
    </>
  );
}

function ScanResult(): ReactElement {
  const open = useOpenCase();
  const state = useStore(scanOf(open));
  const isRunning = useStore(activityOf(open), ({ running }) => running !== null);
  const hasTree = useStore(open.store, ({ result }) => result?.model !== undefined);
  useStore(open.store, ({ result }) => result);
  const fit = fitOf(open);
  const { millimetres } = strings.reading;
  const toggle = (name: 'showsVessels' | 'showsSlices' | 'showsOffScan'): ReactElement => (
    <SwitchField
      label={text[name]}
      value={state[name]}
      onChange={(value) => {
        scanOf(open).setState({ [name]: value });
        if (name === 'showsSlices' && value) activityOf(open).setState({ layout: 'mpr' });
      }}
    />
  );
  return (
    <>
      {fit && (
        <Note tone="success">
          {text.fits(`${fit.residualMm.toFixed(2)} mm`, strings.percent(fit.overlap))}
        </Note>
      )}
      {state.loaded && !fit && !isRunning && <Note tone="warning">{text.notFitted}</Note>}
      {state.loaded && toggle('showsVessels')}
      {state.loaded && hasTree && toggle('showsSlices')}
      {fit?.check && (
        <div role="group" aria-label={text.check} className="v3d-column">
          <Note>{text.checkHint}</Note>
          {(['agreeing', 'sureAgreeing', 'wayAgreeing'] as const).map((name) => {
            const share = fit.check?.[name] ?? null;
            return (
              share !== null && (
                <div key={name} className="v3d-field v3d-switch">
                  <span>{text.shares[name]}</span>
                  <output>{strings.percent(share)}</output>
                </div>
              )
            );
          })}
          <Note>
            {text.compared(millimetres(fit.check.comparedMm), millimetres(fit.check.uncheckedMm))}
          </Note>
          {toggle('showsOffScan')}
        </div>
      )}
      {state.loaded && <PoseByHand loaded={state.loaded} />}
    </>
  );
}
