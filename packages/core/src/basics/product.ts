export const PRODUCT = { name: 'vessel3d', version: '0.1.0' } as const;

/** Two views cannot prove depth, so every result carries this label. */
export const RESEARCH_LABEL = 'Research reconstruction';
