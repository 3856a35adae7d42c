import { KernelSet } from '@mx/core/engine';
import { binaries } from '../generated/binaries.js';
import * as twins from './twins.js';

export const kernels = new KernelSet(binaries, { ...twins });
