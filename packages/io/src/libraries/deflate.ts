// Naming the parts that are used lets the build leave out the rest.

export { buf as crc32 } from 'crc-32';
export { Gzip, Inflate, Zip, ZipDeflate, ZipPassThrough } from 'fflate';
