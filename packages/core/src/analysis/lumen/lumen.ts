import { InputError } from '../../basics';
import { outwardShare, type VesselModel } from '../../vessel';
import { findNarrowings } from './along/find-narrowings';
import { withBranches } from './along/routes';
import { describeSegment, fitAlong, profilesOf, stationsOn, stepOn } from './along/segment';
import { surveyArteries } from './along/survey';
import { tracedSegment } from './along/traced-segment';
import { courseInTree } from './along/tree-course';
import { arteryForWasid } from './along/wasid';
import type { Tube } from './fit/fit-tube';
import type { StenosisFinding } from './report-lists';
import type { SacRequest, SegmentRequest } from './requests';
import type { Aneurysm, ProjectionMap, SectionProfile, Segment } from './results';
import { askedSac } from './sac/asked-sac';
import { describeSac } from './sac/describe-sac';
import { findSacs } from './sac/find-sacs';
import { withSacs } from './sac/sacs-as-regions';
import { createScene, type LumenInput, type Scene } from './scene';
import { projectionsOfNeck, projectionsOfSegment } from './working-projection';

export interface LumenFindings {
  stenoses: StenosisFinding[];
  aneurysms: Aneurysm[];
}

/** The measurements of one model in its images. Each is fitted when it is first asked for, and then kept. */
export class Lumen {
  private madeScene?: Scene;
  private readonly segments = new Map<string, { tube: Tube; segment: Segment }>();
  private readonly sacs = new Map<string, Aneurysm>();
  private found?: LumenFindings;
  private sought?: Promise<LumenFindings>;

  constructor(private readonly input: LumenInput) {}

  private get scene(): Scene {
    return (this.madeScene ??= createScene(this.input));
  }

  /** The same as `findings`, from another thread where there is one. */
  async findingsBy(search?: (input: LumenInput) => Promise<LumenFindings>): Promise<LumenFindings> {
    if (search && !this.found) this.found = await (this.sought ??= search(this.input));
    return this.findings();
  }

  findings(): LumenFindings {
    if (this.found) return this.found;
    const survey = surveyArteries(this.scene);
    const aneurysms = findSacs(this.scene, survey);
    const stenoses = findNarrowings(this.scene, survey.arteries, aneurysms);
    return (this.found = { stenoses, aneurysms });
  }

  segment(request: SegmentRequest): Segment {
    const { scene } = this;
    if (scene.isTraced) return tracedSegment(scene, courseInTree(scene, request));
    return this.fitted(request).segment;
  }

  profiles(request: SegmentRequest, section: number): SectionProfile[] {
    return this.scene.isTraced ? [] : profilesOf(this.fitted(request).tube, section);
  }

  aneurysm({ at, outlines, neck }: SacRequest): Aneurysm {
    if (this.scene.isTraced)
      throw new InputError('Views a few degrees apart do not show a sac’s depth');
    const key = JSON.stringify([at, outlines, neck]);
    const sac =
      this.sacs.get(key) ?? describeSac(this.scene, askedSac(this.scene, { at, outlines, neck }));
    this.sacs.set(key, sac);
    return sac;
  }

  projectionsOfSegment(request: SegmentRequest): ProjectionMap {
    return projectionsOfSegment(this.scene, this.segment(request));
  }

  projectionsOfNeck(request: SacRequest): ProjectionMap {
    return projectionsOfNeck(this.scene, this.aneurysm(request));
  }

  /** The model's vessels with these sacs in place of what it shows there. A bulge is the vessel's own wall. */
  vesselsWith(sacs: readonly Aneurysm[]): Pick<VesselModel, 'tree' | 'regions'> {
    const bodies = sacs.map(({ body }) => body).filter(({ form }) => form?.base);
    return withSacs(
      this.scene,
      bodies.filter(({ centre }, at) =>
        bodies.slice(at + 1).every((later) => outwardShare(later, centre) > 1),
      ),
    );
  }

  private fitted({ from, to }: SegmentRequest): { tube: Tube; segment: Segment } {
    const key = JSON.stringify([from, to]);
    const known = this.segments.get(key);
    if (known) return known;
    const { scene } = this;
    const course = courseInTree(scene, { from, to });
    const { stations, marked } = stationsOn(course, stepOn(scene));
    const tube = fitAlong(scene, withBranches(scene, course.route, stations));
    const view = scene.planes.findIndex(({ runId }) =>
      [from, to].every((anchor) => 'runId' in anchor && anchor.runId === runId),
    );
    const plain = describeSegment(scene, course.clicked, tube, marked);
    const segment = {
      ...plain,
      artery: arteryForWasid(scene, course.clicked[course.clicked.length >> 1], plain),
    };
    const fitted = { tube, segment: view < 0 ? segment : { ...segment, clickedView: view } };
    this.segments.set(key, fitted);
    return fitted;
  }
}
