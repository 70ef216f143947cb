import { run } from './program';
import { processTerminal } from './terminal';
import { tuneRuntimeFor } from './tuning';

const args = process.argv.slice(2);
tuneRuntimeFor(args);
// All output has been written by then, and Node would go on to free the heap page by page.
process.once('beforeExit', () => process.exit());
const terminal = processTerminal();
void run(args, terminal).then((status) => {
  // A failed write may already have set it.
  process.exitCode ??= status;
  // Even before `beforeExit`, Node waits for its garbage collector. The language server is still listening here.
  if (!terminal.hasUsedStream() && process.getActiveResourcesInfo().length === 0) process.exit();
});
