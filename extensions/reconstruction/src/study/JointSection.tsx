import { colourOfMember, CROSS_FILLING } from '@vessel3d/core/study';
import { playheadOf } from '@vessel3d/host/planes';
import { injectionLabel } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import {
  Action,
  Icons,
  Note,
  SwitchField,
  TickField,
  useComputed,
  useOpenCase,
  useStore,
} from '@vessel3d/host/ui';
import { useCallback, useState, type ReactElement } from 'react';
import { readingOf, type ShownScene } from '../reading/reading-state';
import { useScene } from './show-scene';
import {
  arteryOf,
  hasTree,
  listedIn,
  lookOf,
  ownRows,
  rowOf,
  studyOf,
  studyWorkerOf,
} from './study-state';

const text = strings.study;

export function JointSection(): ReactElement {
  const open = useOpenCase();
  const study = studyOf(open.session);
  const state = useStore(study);
  const isPlaying = useStore(playheadOf(open), (playhead) => playhead.isPlaying);
  const [isShown, setShown] = useState(false);
  const [hidden, setHidden] = useState<readonly string[]>([]);
  const [played, setPlayed] = useState<string>();
  const { summary } = state;
  const [rows, own] = [ownRows(state), rowOf(state, open)];
  const members = rows.filter(({ key }) => summary?.shown.includes(key));
  const frame = own && hasTree(own) && summary?.alignedBy[own.key] ? own.key : undefined;

  const scene = useComputed(
    useCallback(async (): Promise<ShownScene | null> => {
      const keys = summary?.shown.filter((key) => !hidden.includes(key)) ?? [];
      if (!isShown || !frame || !keys.length) return null;
      const now = study.getState();
      const made = await studyWorkerOf(open.session)((worker) =>
        worker.jointScene(listedIn(now), frame, keys, played),
      );
      const legend = ownRows(now).flatMap((row, at) =>
        keys.includes(row.key)
          ? { label: strings.naming.injected(arteryOf(row)), colour: colourOfMember(at) }
          : [],
      );
      return (
        made && {
          ...made,
          legend: [...legend, { label: text.crossFilling, colour: CROSS_FILLING }],
        }
      );
    }, [open, study, summary, isShown, frame, hidden, played]),
  );
  useScene(open, scene);
  function play(key: string): void {
    const stops = isPlaying && played === key;
    setPlayed(stops ? undefined : key);
    if (stops || !isPlaying) open.host.runCommand('toggleBiplanePlayback');
    readingOf(open).setState({ followsBolus: !stops });
  }

  return (
    <>
      {members.length < 2 || !frame ? (
        <Note>{members.length < 2 ? text.needsTwo : text.needsPlace}</Note>
      ) : (
        <SwitchField label={text.showJoint} value={isShown} onChange={setShown} />
      )}
      {isShown &&
        members.map((row) => {
          const title = strings.naming.injected(arteryOf(row));
          const Icon = isPlaying && played === row.key ? Icons.Pause : Icons.Play;
          return (
            <div key={row.key} className="v3d-spread">
              <TickField
                label={title}
                hint={text.aligned[summary?.alignedBy[row.key] ?? 'itself']}
                value={!hidden.includes(row.key)}
                onChange={(shows) =>
                  setHidden(shows ? hidden.filter((key) => key !== row.key) : [...hidden, row.key])
                }
              />
              <Action
                variant="ghost"
                size="icon"
                aria-label={text.play(title)}
                onClick={() => play(row.key)}
              >
                <Icon />
              </Action>
            </div>
          );
        })}
      {rows
        .filter(
          (row) =>
            hasTree(row) &&
            lookOf(row) &&
            summary?.occlusions[row.key] &&
            !summary.alignedBy[row.key],
        )
        .map(({ key, runs }) => (
          <Note key={key} tone="warning">
            {text.apart(injectionLabel(runs))}
          </Note>
        ))}
    </>
  );
}
