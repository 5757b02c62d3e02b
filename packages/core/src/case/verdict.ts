import type { Report } from './report';

export const VERDICTS = ['usable', 'check', 'unusable'] as const;
export type Verdict = (typeof VERDICTS)[number];

export interface Judgement {
  verdict: Verdict;
  /** One sentence each, the gravest first. */
  reasons: string[];
}

/** Under this share of a view's contrast, the result is not a picture of these vessels. */
const LEAST_EXPLAINED = 0.3;

/** From the report's figures, so that it follows corrections and holds for every saved case. */
export function verdictOf({ views }: Report): Judgement {
  const reasons = views
    .filter(({ explained }) => explained < LEAST_EXPLAINED)
    .map(
      ({ explained }) => `It explains only ${Math.floor(100 * explained)} % of a view's contrast`,
    );
  return { verdict: reasons.length ? 'unusable' : 'usable', reasons };
}
