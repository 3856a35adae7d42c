import { defineConfig } from 'vite';

/** These headers isolate the page, which lets mx compute on all cores. Without them it uses one. */
const headers = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

export default defineConfig({
  base: './',
  worker: { format: 'es' },
  server: { headers },
  preview: { headers },
});
