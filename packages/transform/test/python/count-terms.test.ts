import { readFileSync } from 'node:fs';
import { python } from '@mx/testkit';
import { countTerms } from '@mx/transform';
import { expect, test } from 'vitest';

const bytesOf = (value) => Float64Array.from(Buffer.from(JSON.stringify(value)));

/** Compares the terms and counts under each pair of our options and scikit-learn's, also for new texts. */
function expectAgreement(texts, newTexts, settings) {
  const theirs = python(
    `import json
from sklearn.feature_extraction.text import CountVectorizer
texts, new_texts, settings = json.loads(bytes(np.ravel(request).astype(np.uint8)))
for i, options in enumerate(settings):
    vectorizer = eval(f'CountVectorizer({options})')
    a = scipy.sparse.vstack([vectorizer.fit_transform(texts), vectorizer.transform(new_texts)]).tocsr().sorted_indices()
    out[f'terms{i}'] = np.frombuffer('|'.join(vectorizer.get_feature_names_out()).encode(), np.uint8)
    out[f'counts{i}'] = np.concatenate([np.diff(a.indptr), a.indices, a.data])`,
    { request: bytesOf([texts, newTexts, settings.map(([, options]) => options)]) },
  );
  for (const [i, [options]] of settings.entries()) {
    const { matrix, terms, transform } = countTerms(texts, options);
    expect(terms).toEqual(
      Buffer.from(Uint8Array.from(theirs[`terms${i}`]))
        .toString()
        .split('|'),
    );
    const parts = [matrix, transform(newTexts)];
    const counts = [
      ...parts.flatMap(({ rowPointers }) => [...rowPointers.slice(1).map((end, r) => end - rowPointers[r])]),
      ...parts.flatMap(({ colIndices }) => [...colIndices]),
      ...parts.flatMap(({ values }) => [...values]),
    ];
    expect(counts.join()).toBe(theirs[`counts${i}`].join());
  }
}

const paragraphsOf = (page) =>
  readFileSync(new URL(`../../../../docs/${page}`, import.meta.url), 'utf8').split('\n\n');

test('the counts of prose equal scikit-learn’s under each setting', () => {
  const texts = paragraphsOf('guide.md');
  // scikit-learn breaks ties for the last place arbitrarily, so the limit is put where there is none.
  const totals = countTerms(texts).matrix.colSums();
  const maxTerms = totals.filter((total) => total >= 5).length;
  const simple = { words: 'simple' };
  expectAgreement(texts, paragraphsOf('formats.md'), [
    [simple, ''],
    [{ ...simple, lowercase: false, minLength: 1 }, String.raw`lowercase=False, token_pattern=r'\w+'`],
    [{ ...simple, minDocuments: 3, maxDocumentShare: 0.2 }, 'min_df=3, max_df=0.2'],
    [{ ...simple, maxTerms }, `max_features=${maxTerms}`],
    [{ ...simple, pairs: true, stopWords: ['the', 'of'] }, "ngram_range=(1, 2), stop_words=['the', 'of']"],
    [
      { ...simple, pairs: true, maxDocumentShare: 0.1, minDocuments: 2 },
      'ngram_range=(1, 2), max_df=0.1, min_df=2',
    ],
  ]);
});

test('the counts of awkward Unicode equal scikit-learn’s', () => {
  const spaced = [
    'ΟΔΟΣ ΟΔΟΣ.Α Σ ΑΣ',
    'Straße STRASSE ẞß ǅungla ﬁn',
    'x² ½½ ⅣⅤ ٣٤ a_b __',
    '𝐀𝐁 𝐀 ｚｚ 𐐀𐐁 😀😀ab😀',
    'ab\ud800cd',
    '',
    'Привет, мир! 한국어 말',
  ];
  const others = [
    'İstanbul ISPARTA',
    'cafe\u0301s soft\u00adhyphen',
    'हिन्दी भाषा कमल',
    '猫が好きです。ภาษาไทยง่าย',
    'می\u200cروم',
  ];
  // Every character up to U+052F, and a sample of the older ones beyond, whose classes all versions agree on.
  const doubled = (from, to) =>
    Array.from({ length: to - from }, (_, c) => String.fromCodePoint(from + c).repeat(2)).join(' ');
  const ranges = [doubled(1, 0x530), doubled(0x900, 0x980), doubled(0x2000, 0x2400), doubled(0x3000, 0x3100)];
  expectAgreement(spaced, spaced.toReversed(), [[{ pairs: true }, 'ngram_range=(1, 2)']]);
  expectAgreement([...spaced, ...others, ...ranges], others, [
    [{ words: 'simple', pairs: true }, 'ngram_range=(1, 2)'],
  ]);
});
