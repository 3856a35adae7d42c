// The kernels of the sparse solvers. They are a module of their own, which a bundle of dense work leaves out.

export { factorPanel } from './factor-panel';
export { minimumDegree } from './minimum-degree';
export { substituteLu } from './substitute-lu';
export { updatePanel } from './update-panel';
