import type { Case } from '@vessel3d/core/case';
import type { Vec3 } from '@vessel3d/core/geometry';
import { STORED_FOR_ONE } from '@vessel3d/core/projector';
import {
  findScanVessels,
  uprightScan,
  type Scan,
  type ScanVessels,
  type UprightScan,
} from '@vessel3d/core/scan';
import { identify, type ScanSeries } from '@vessel3d/dicom/read';

/** What the screen shows of a scan, in its own LPS. */
export interface FoundScan {
  courses: Vec3[][];
  upright: UprightScan;
}

/** Of a course's stations, one in so many is drawn. */
const DRAWN_EVERY = 3;

/** The scans that a worker has read. Their voxels are not kept. */
export class Scans {
  private readonly bySeries = new Map<string, { series: ScanSeries; vessels: ScanVessels }>();

  add(series: ScanSeries, scan: Scan): FoundScan {
    const vessels = findScanVessels(scan);
    this.bySeries.set(identify(series.source).seriesUid, { series, vessels });
    const courses = vessels.strands.map((strand) =>
      strand
        .filter((_, at) => at % DRAWN_EVERY === 0 || at === strand.length - 1)
        .map(({ position }) => position),
    );
    return { courses, upright: uprightScan(scan, vessels, STORED_FOR_ONE) };
  }

  of({ scan }: Case): { series: ScanSeries; vessels: ScanVessels } | undefined {
    return scan && this.bySeries.get(scan.seriesUid);
  }
}
