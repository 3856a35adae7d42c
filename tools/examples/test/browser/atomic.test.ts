import { expect, test } from 'vitest';
import { ISOLATED, useChromium, useSite } from './chromium.js';

const open = useChromium();
const serve = useSite('tools/examples/test/browser/atomic-page');

test('Web Workers of an isolated page count into one atomic matrix', () =>
  serve(ISOLATED, (address) =>
    open(address, async (page) => expect(await page.textContent('output')).toBe('4000,4000,4000')),
  ));
