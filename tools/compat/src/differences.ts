// Compares today's result with a recorded one.

const NUMBER = /(-?\d+(?:\.\d+)?(?:e[+-]?\d+)?)/i;

/** The pieces of a text, with its numbers parsed. */
function pieces(text: string): (string | number)[] {
  return text.split(NUMBER).map((piece, i) => (i % 2 === 1 ? Number(piece) : piece));
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/**
 * Describes each place where `actual` departs from `recorded`. Objects may have gained keys. Numbers, also those
 * inside text, may differ by `tolerance`, relative to their size or to 1, whichever is larger.
 */
export function differences(
  actual: unknown,
  recorded: unknown,
  tolerance: number,
  path = 'result',
): string[] {
  if (actual === recorded) return [];
  const mismatch = [`${path} is ${JSON.stringify(actual)}, but was ${JSON.stringify(recorded)}`];
  if (typeof actual === 'number' && typeof recorded === 'number')
    return Math.abs(actual - recorded) <= tolerance * Math.max(1, Math.abs(recorded)) ? [] : mismatch;
  if (typeof actual === 'string' && typeof recorded === 'string' && NUMBER.test(recorded))
    return differences(pieces(actual), pieces(recorded), tolerance).length === 0 ? [] : mismatch;
  if (Array.isArray(actual) && Array.isArray(recorded) && actual.length === recorded.length)
    return recorded.flatMap((item, i) => differences(actual[i], item, tolerance, `${path}[${i}]`));
  if (isRecord(actual) && isRecord(recorded))
    return Object.keys(recorded).flatMap((key) =>
      differences(actual[key], recorded[key], tolerance, `${path}.${key}`),
    );
  return mismatch;
}
