// Naming the parts that are used lets the build leave out the rest.

export { JSONParser } from '@streamparser/json';
