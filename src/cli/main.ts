import { run } from './program';
import { processTerminal } from './terminal';

void run(process.argv.slice(2), processTerminal()).then((status) => {
  // A failed write may already have set it.
  process.exitCode ??= status;
});
