import type { AnyStep } from '@mx/compute';
import { formImageStep, imageGram, imageLargest, imageQr, imageScale, imageTurn } from './image.js';
import { gramStep, normalStep, tallLoader, toLongSideStep, toShortSideStep } from './normal-products.js';

/** The steps that a holder needs for the truncated SVD. */
export const truncatedSvdSteps: readonly AnyStep[] = [
  tallLoader,
  normalStep,
  gramStep,
  toLongSideStep,
  toShortSideStep,
  formImageStep,
  imageGram,
  imageLargest,
  imageScale,
  imageTurn,
  imageQr,
];
