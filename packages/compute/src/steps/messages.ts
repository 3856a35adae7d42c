// What passes between an asynchronous driver and the holders of the blocks. All of it is plain data.

import type { Share } from './holder.js';
import type { Request } from './method.js';

/** A request whose steps are given by name. `close` ends a run, whether it has finished or failed. */
export type Message = Request<string> | { readonly type: 'close' };

/** A holder's answer: the shares of a pass, or the values of a state from row `first` on. */
export interface Reply {
  /** The number of rows that the holder has. */
  readonly rows: number;
  readonly shares?: readonly Share[];
  readonly state?: { readonly first: number; readonly values: Float64Array | Int32Array };
}

/** Delivers a message to every holder, and returns their replies in any order. */
export type Send = (message: Message) => Promise<readonly Reply[]>;
