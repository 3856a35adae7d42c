import { installed } from '@mx/core/engine';
import { lu } from '@mx/decomp';
import { useOpenBlas } from '@mx/openblas';
import { gaussian } from '@mx/testkit';
import { expect, test, vi } from 'vitest';

test.each([
  [{}, 32],
  [{ minSize: 50 }, 50],
])('with %o, the back end takes matrices from order %i up', (options, order) => {
  useOpenBlas(options);
  const native = vi.spyOn(installed.backend, 'lu');
  lu(gaussian(order - 1, order - 1));
  expect(native).not.toHaveBeenCalled();
  lu(gaussian(order, order));
  expect(native).toHaveBeenCalled();
});
