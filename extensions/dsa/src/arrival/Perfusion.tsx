import { inputIn } from '@vessel3d/core/findings';
import { TOOL_GROUPS } from '@vessel3d/host/ohif';
import { annotationOf, withAnnotation, type OpenCase } from '@vessel3d/host/session';
import { strings, translated } from '@vessel3d/host/strings';
import { Action, Note, useOpenCase, useWork } from '@vessel3d/host/ui';
import type { PerfusionFacts } from '@vessel3d/host/worker';
import type { ReactElement } from 'react';
import { TOOLS } from '../names';
import { freeNumber } from '../tracing/tracing-state';
import { regionsOf } from './regions';

const text = strings.arrival;

/** Each plane's input becomes a region, which the Region tool moves. */
function takeUpInputs(open: OpenCase, facts: readonly PerfusionFacts[]): void {
  open.edit((start) =>
    open.runIds.reduce((work, runId, plane) => {
      const found = facts[plane].phases?.input;
      if (!found || inputIn(work, runId)) return work;
      const id = `region-${freeNumber(regionsOf(work, open.runIds), 'region-')}`;
      const input = { ...found, id, name: text.input, isInput: true } as const;
      return withAnnotation(work, runId, {
        regions: [...annotationOf(work, runId).regions, input],
      });
    }, start),
  );
  open.host.runCommand('setToolActiveToolbar', {
    toolName: TOOLS.region,
    toolGroupIds: [TOOL_GROUPS.planes],
  });
}

export function PerfusionControls({ facts }: { facts: readonly PerfusionFacts[] }): ReactElement {
  const [open, work] = [useOpenCase(), useWork()];
  const obstacles = new Set(facts.flatMap(({ obstacle }) => obstacle ?? []));
  return (
    <>
      {[...obstacles].map((obstacle) => (
        <Note key={obstacle} tone="warning">
          {translated(obstacle)}
        </Note>
      ))}
      {facts.some(({ obstacle }) => !obstacle) && (
        <>
          <Note>{text.perfusionNote}</Note>
          <Action onClick={() => takeUpInputs(open, facts)}>{text.moveInput}</Action>
          {open.runIds.some((runId) => inputIn(work, runId)) && <Note>{text.inputHint}</Note>}
        </>
      )}
    </>
  );
}
