export { plainTriplets } from './triplets';
