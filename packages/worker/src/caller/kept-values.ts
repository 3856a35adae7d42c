// Values that are kept across calls. The caller's side holds a copy too, since an abort ends the worker and all that
// it has. Where memory can be shared, the two copies are the same memory.

import { collectSharedIfDue, countSharedBytes } from '@mx/core/engine';
import { Buffers } from '../crossing/buffers.js';
import { Encoder } from '../crossing/encode.js';
import type { KeepRequest } from '../messages.js';
import type { Kept } from '../promise-forms.js';

export interface KeptValue {
  readonly request: KeepRequest;
  released: boolean;
}

class Handle implements Kept<never> {
  constructor(readonly release: () => void) {}
}

export class KeptValues {
  private readonly values = new WeakMap<object, KeptValue>();
  /** A handle that is dropped without `release` frees its value when it is collected. */
  private readonly dropped = new FinalizationRegistry<KeptValue>((value) => this.release(value));
  private count = 0;

  constructor(private readonly onRelease: (value: KeptValue) => void) {}

  add(original: unknown): Kept<never> {
    collectSharedIfDue();
    const buffers = new Buffers({ share: true });
    const encoded = new Encoder('keep', buffers, refuseHandle).encode(original);
    const { copies, sharedBytes } = buffers;
    const value: KeptValue = {
      request: { type: 'keep', id: this.count++, value: encoded, buffers: copies, sharedBytes },
      released: false,
    };
    const handle = this.newHandle();
    this.values.set(handle, value);
    this.dropped.register(handle, value, handle);
    return handle;
  }

  /** The value that an object stands for, or undefined if it is no handle. */
  find(where: string, object: object): KeptValue | undefined {
    if (!(object instanceof Handle)) return undefined;
    const value = this.values.get(object);
    if (!value)
      throw new RangeError(`${where}: a kept value has been released, or belongs to another worker`);
    return value;
  }

  /** The handle's closure is made apart from the value, so that a released handle does not hold on to it. */
  private newHandle(): Handle {
    const handle = new Handle(() => {
      const value = this.values.get(handle);
      this.values.delete(handle);
      this.dropped.unregister(handle);
      if (value) this.release(value);
    });
    return handle;
  }

  private release(value: KeptValue): void {
    value.released = true;
    countSharedBytes(value.request.sharedBytes);
    this.onRelease(value);
  }
}

function refuseHandle(object: object): undefined {
  if (object instanceof Handle) throw new RangeError('keep: the value is kept already');
}
