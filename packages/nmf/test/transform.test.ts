import { nmf } from '@mx/nmf';
import { expect, test } from 'vitest';

test.each(['frobenius', 'kullback-leibler'])(
  'with the %s loss, a row of H is found among nearly equal ones',
  (loss) => {
    const h = [
      [101, 100],
      [100, 101],
    ];
    const fitted = nmf(h, 2, {
      loss,
      init: {
        w: [
          [1, 0],
          [0, 1],
        ],
        h,
      },
    });
    const [first, second] = fitted.transform([h[1]]).row(0);
    expect(first).toBeCloseTo(0, 8);
    expect(second).toBeCloseTo(1, 8);
  },
);
