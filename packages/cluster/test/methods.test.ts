import { clusteringMethods, createClusterer } from '@mx/cluster';
import { blobs, inBlocks } from '@mx/testkit';
import { expect, test } from 'vitest';

const { points, classes } = blobs(60, 6, 3, 20);

test.each(Object.entries(clusteringMethods))('%s does what its entry says', (name, entry) => {
  const clusterer = createClusterer(name);
  const k = entry.rules.includes('k') ? 3 : undefined;
  const found = clusterer.cluster(points, k);
  expect(found).toMatchObject({ labels: classes, clusters: 3, sizes: Int32Array.of(20, 20, 20), noise: 0 });
  expect(found.dendrogram !== undefined).toBe(entry.makesTree ?? false);
  if (entry.takesBlocks) expect(clusterer.cluster(inBlocks(points, 7), 3).labels).toEqual(classes);
  else expect(() => clusterer.cluster(inBlocks(points, 7), k)).toThrow(/needs a whole matrix/);
  if (entry.choosesK) expect(clusterer.cluster(points.abs()).clusters).toBeGreaterThan(0);
  else expect(() => clusterer.cluster(points)).toThrow(/method needs k/);
  if (entry.rules.includes('height'))
    expect(clusterer.cluster(points, { height: 0.1 }).labels).toEqual(classes);
  else expect(() => clusterer.cluster(points, { height: 0.1 })).toThrow(/takes no height/);
});
