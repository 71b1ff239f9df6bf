export interface SensingSpec {
  /** Measurements, m. */
  rows: number;
  /** The length of the signal, n. */
  cols: number;
  /** The number of spikes. */
  sparsity: number;
  /** The refinement factor F. Default 10. */
  refinement?: number;
  /** The least distance between spikes. Default 2F. */
  separation?: number;
  /** The standard deviation of the noise on each measurement. Default 0. */
  noise?: number;
  /** Default 0. */
  seed?: number;
}

export interface CompletionSpec {
  rows: number;
  cols: number;
  rank: number;
  /** The fraction of entries observed. */
  ratio: number;
  /** The largest singular value over the least. Gaussian factors by default. */
  condition?: number;
  /** The standard deviation of the noise on each observed entry. Default 0. */
  noise?: number;
  /** Default 0. */
  seed?: number;
}

export interface Measurements {
  rows: number;
  cols: number;
  /** Row-major. */
  a: ArrayLike<number>;
  b: ArrayLike<number>;
  /** Only for the reported error. */
  truth?: ArrayLike<number>;
}

export interface Entries {
  rows: number;
  cols: number;
  /** Row indices, from 0. */
  i: ArrayLike<number>;
  /** Column indices, from 0. */
  j: ArrayLike<number>;
  values: ArrayLike<number>;
}
