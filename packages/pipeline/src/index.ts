export type {
  Analysis,
  AnalysisStep,
  ClusterDescription,
  ClusterMerge,
  DistinctiveFeature,
  Topic,
} from './analysis.js';
export { analyze } from './analyze.js';
export { type DescribeOptions, describeClusters } from './describe/describe.js';
export { applyModel, type Placement } from './model/apply-model.js';
export type { PipelineModel } from './model/model.js';
export type { ApplyOptions } from './model/placement.js';
export { type AnalyzeOptions, analysisChoices, type Choice } from './options.js';
