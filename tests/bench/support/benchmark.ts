import type { Report } from './report';

export interface Benchmark {
  /** For `--only`. */
  name: string;
  title: string;
  /** `data` is the `--data` folder. Without it, say through the report what is left out. */
  run(report: Report, data: string | null): void | Promise<void>;
}

/** For a benchmark that is nothing without the data. */
export const withData =
  (what: string, run: (report: Report, data: string) => void | Promise<void>): Benchmark['run'] =>
  (report, data) =>
    data ? run(report, data) : report.leftOut(what);
