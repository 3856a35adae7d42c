// A caller that is killed after the first round from a given number on.

import { createClient } from '@mx/bullmq';

const [url, files, options, from, keepFor] = process.argv.slice(2);
const onRound = ({ round }) => round >= Number(from) && process.kill(process.pid, 'SIGKILL');
await createClient(url, { onRound, keepFor: Number(keepFor) }).nmf(files, 3, JSON.parse(options));
