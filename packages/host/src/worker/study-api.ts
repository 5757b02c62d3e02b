import type { Measurement } from '@vessel3d/core/analysis/lumen';
import type { Occlusion, Reperfusion } from '@vessel3d/core/analysis/stroke';
import type { Case } from '@vessel3d/core/case';
import { occlusionsOf } from '@vessel3d/core/findings';
import { inTurn, inverseOf } from '@vessel3d/core/geometry';
import { meshOf, type Mesh, type Picture } from '@vessel3d/core/projector';
import type * as study from '@vessel3d/core/study';
import type { VesselModel } from '@vessel3d/core/vessel';
import type { DicomObject, StudyReport } from '@vessel3d/dicom/write';

/** One injection of the study. Its `key` names what `keepInjected` was given. */
export interface Listed extends Pick<study.Entry, 'name' | 'problem' | 'scanKey'> {
  key: string;
  marks: Pick<Case, 'stroke' | 'annotation'> | null;
}

export interface Pass {
  key: string;
  /** Null where it cannot be aligned with the first. */
  reperfusion: Reperfusion | null;
  pictures: Picture[];
  isTurned: boolean;
}

export interface Summary {
  /** By key; absent for one that must be shown apart. */
  alignedBy: Record<string, study.Placement['by'] | undefined>;
  /** The keys of the joint model's injections. */
  shown: string[];
  occlusions: Record<string, Occlusion[] | undefined>;
  /** By treated artery. */
  passes: Pass[][];
  text: string;
}

/** What the 3D viewport shows in place of the open case's tree, in that one's frame. */
export interface Scene {
  model: VesselModel;
  mesh: Mesh;
  colours: study.Painted['colours'];
}

export interface Compared {
  change: study.FollowUp;
  scene: Scene;
  carried: Measurement[];
}

export interface StudyApi {
  keepInjected(key: string, injected: study.Injected | null): void;
  summarise(listed: readonly Listed[]): Promise<Summary>;
  /** Of `keys`, in the frame of `own`. Only `played`, if given, keeps its arrivals. Null if `own` has no place. */
  jointScene(
    listed: readonly Listed[],
    own: string,
    keys: readonly string[],
    played?: string,
  ): Promise<Scene | null>;
  /** Null if they cannot be aligned. */
  compare(
    before: string,
    after: string,
    measured: readonly Measurement[],
  ): Promise<Compared | null>;
  writeStudyReport(report: StudyReport): Promise<{ objects: DicomObject[]; pdf: Uint8Array }>;
}

const load = (): Promise<typeof study> => import('@vessel3d/core/study');

function sceneOf({ colours, ...vessels }: study.Painted, { planes }: VesselModel): Scene {
  return { model: { ...vessels, planes }, mesh: meshOf(vessels), colours };
}

/** For the one worker that serves a whole study, and holds none of its frames. */
export function createStudyApi(): StudyApi {
  const kept = new Map<string, study.Injected | null>();
  async function studyOf(listed: readonly Listed[]): Promise<study.Study> {
    const core = await load();
    return core.studyOf(
      listed.map(({ key, marks, ...entry }) => {
        const found = kept.get(key) ?? null;
        if (!found || !marks) return { ...entry, injected: found };
        return {
          ...entry,
          injected: { ...found, occlusions: occlusionsOf(marks, found.model, found.occlusions) },
          territory: core.territoryIn(marks, found),
          grade: marks.stroke?.grade,
        };
      }),
    );
  }
  return {
    keepInjected: (key, injected) => void kept.set(key, injected),

    async summarise(listed) {
      const [{ passPictures, studyText }, whole] = await Promise.all([load(), studyOf(listed)]);
      const { entries, places, shown, treated } = whole;
      const byKey = <Value>(valueAt: (at: number) => Value): Record<string, Value> =>
        Object.fromEntries(listed.map(({ key }, at) => [key, valueAt(at)]));
      return {
        alignedBy: byKey((at) => places[at]?.by),
        shown: shown.map((at) => listed[at].key),
        occlusions: byKey((at) => entries[at].injected?.occlusions),
        passes: treated.map(({ members, passes, target }) =>
          members.map((at, number) => {
            const [first, own, pass] = [
              entries[members[0]].injected,
              entries[at].injected,
              passes[number],
            ];
            const shown =
              first && own && pass
                ? passPictures(first, own, pass, target)
                : { pictures: [], isTurned: false };
            return { key: listed[at].key, reperfusion: pass?.reperfusion ?? null, ...shown };
          }),
        ),
        text: studyText(whole),
      };
    },

    async jointScene(listed, own, keys, played) {
      const [{ joinInjections, paintJoint }, { entries, places }] = await Promise.all([
        load(),
        studyOf(listed),
      ]);
      const indexOf = (key: string): number => listed.findIndex((one) => one.key === key);
      const [frame, model] = [places[indexOf(own)], kept.get(own)?.model];
      if (!frame || !model) return null;
      const members = keys.flatMap((key) => {
        const [{ injected }, place] = [entries[indexOf(key)], places[indexOf(key)]];
        return injected && place
          ? { key, injected, motion: inTurn(place.motion, inverseOf(frame.motion)) }
          : [];
      });
      // A vessel of two injections has the times of the first.
      members.sort((a, b) => Number(b.key === played) - Number(a.key === played));
      const joint = joinInjections(members, model.tree.nodes[0].arrivalS ?? 0);
      joint.tree.nodes.forEach(
        (node, at) => played && joint.filledBy[at][0] && (node.arrivalS = null),
      );
      return sceneOf(
        paintJoint(
          joint,
          members.map(({ key }) => indexOf(key)),
        ),
        model,
      );
    },

    async compare(beforeKey, afterKey, measured) {
      const { alignInjections, carriedMeasurements, followUp, paintFollowUp } = await load();
      const [before, after] = [kept.get(beforeKey), kept.get(afterKey)];
      const place = before && after && alignInjections(after, before);
      if (!place) return null;
      const change = followUp(before, after, place.motion);
      const { tree, planes } = before.model;
      return {
        change,
        scene: sceneOf(paintFollowUp(change, after.model), after.model),
        carried: carriedMeasurements(measured, tree, planes, place.motion),
      };
    },

    writeStudyReport: async (report) =>
      (await import('@vessel3d/dicom/write')).writeStudyReport(report),
  };
}
