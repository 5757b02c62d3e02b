import type { Report } from './report';

export interface Benchmark {
  /** For `--only`. */
  name: string;
  title: string;
  /** `data` is the `--data` folder. Without it, say through the report what is left out. */
  run(report: Report, data: string | null): void | Promise<void>;
}
