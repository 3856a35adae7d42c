// Copies and checks of large matrices go through kernels, whose edges depend on the sizes.

import { checkFinite, checkNoNegatives, View, withWorkspace } from '@mx/core/engine';
import { gaussian, kernelSets, thrown, withEngine } from '@mx/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const LAYOUTS = [View.byRows, View.byColumns];

test.each(kernelSets)('%s: blocks copy between any layouts and touch nothing else', (kernels) => {
  const side = fc.oneof(fc.integer({ min: 1, max: 70 }), fc.integer({ min: 500, max: 1100 }));
  const layout = fc.constantFrom(...LAYOUTS);
  fc.assert(
    fc.property(
      side,
      fc.integer({ min: 1, max: 70 }),
      fc.boolean(),
      layout,
      layout,
      (long, short, wide, from, to) => {
        const [rows, cols] = wide ? [short, long] : [long, short];
        const a = gaussian(rows, cols);
        withEngine({ kernels }, () =>
          withWorkspace(() => {
            const source = from(rows + 1, cols + 1)
              .block(1, 1)
              .load(a.data);
            const around = to(rows + 2, cols + 2).fill(0);
            const target = around.block(1, 1, rows, cols).copy(source);
            expect(target.toFloats().every((value, p) => value === a.data[p])).toBe(true);
            expect(around.toFloats().filter(Boolean).length).toBe(rows * cols);
          }),
        );
      },
    ),
    { seed: 1, numRuns: 150 },
  );
});

test.each(kernelSets)('%s: a bad entry is found wherever it lies', (kernels) =>
  withEngine({ kernels }, () => {
    for (const cols of [4096, 4099, 16_385, 40_002]) {
      for (const col of [0, 1, 2, 3, 4095, cols >> 1, cols - 3, cols - 2, cols - 1]) {
        const holding = (value) => ({
          rows: 1,
          cols,
          data: new Float64Array(cols).fill(1).fill(value, col, col + 1),
        });
        for (const value of [Number.NaN, Infinity, -Infinity])
          expect(thrown(() => checkFinite('f', holding(value)))).toMatchObject({ col, value });
        expect([checkFinite('f', holding(-7)), checkFinite('f', holding(7))]).toEqual([7, 7]);
        expect(thrown(() => checkNoNegatives('f', holding(-5e-324)))).toMatchObject({ col });
      }
    }
  }),
);
