/** The bundle of `thread/portable.ts`. The build writes this module. */
export declare const source: string;
