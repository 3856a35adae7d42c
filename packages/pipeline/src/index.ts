export type {
  Analysis,
  AnalysisStep,
  ClusterDescription,
  ClusterMerge,
  DistinctiveFeature,
  Topic,
} from './analysis.js';
export { analyze } from './analyze.js';
export { type ApplyOptions, applyModel, type Placement } from './apply-model.js';
export type { PipelineModel } from './model.js';
export { type AnalyzeOptions, analysisChoices, type Choice } from './options.js';
