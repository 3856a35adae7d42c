// A worker that sends itself a signal as it takes up the first round from a given number on.

import { startWorker } from '@mx/bullmq';

const [url, root, signal, from] = process.argv.slice(2);
let sent = false;
await startWorker(url, {
  root,
  threads: 1,
  lockDuration: 1500,
  onRound({ round }) {
    if (sent) console.log('at work again');
    else if (round >= Number(from)) {
      sent = true;
      process.kill(process.pid, signal);
    }
  },
});
console.log('ready');
