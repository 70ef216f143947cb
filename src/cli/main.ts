import { run } from './program';
import { processTerminal } from './terminal';
import { tuneRuntimeFor } from './tuning';

const args = process.argv.slice(2);
tuneRuntimeFor(args);
// All output has been written by then, and Node would go on to free the heap page by page.
process.once('beforeExit', () => process.exit());
void run(args, processTerminal()).then((status) => {
  // A failed write may already have set it.
  process.exitCode ??= status;
});
