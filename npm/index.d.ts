// The classes have `[Symbol.dispose]`, which a target before ESNext does not declare.
/// <reference lib="esnext.disposable" />

export {
  default,
  default as init,
  initSync,
  Dataset,
  DavisYin,
  Problem,
  Solver,
  Term,
  randomSeed,
} from "../www/pkg/trisplit.js";
export type {
  BoxOptions,
  CompletionSpec,
  Cover,
  DavisYinOptions,
  Entries,
  Factors,
  HeldOut,
  InitInput,
  LeastSquaresOptions,
  Measurements,
  Method,
  ObservedOptions,
  PenaltyOptions,
  Preset,
  ReadOptions,
  Report,
  Schedule,
  SensingSpec,
  Settings,
  Smoothness,
  SolverOptions,
  Status,
  SyncInitInput,
} from "../www/pkg/trisplit.js";
