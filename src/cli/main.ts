import { run } from './program';
import { processTerminal } from './terminal';
import { tuneRuntimeFor } from './tuning';

const args = process.argv.slice(2);
tuneRuntimeFor(args);
void run(args, processTerminal()).then((status) => {
  // A failed write may already have set it.
  process.exitCode ??= status;
});
