import fc from 'fast-check';

// A fixed seed makes a failure repeatable. Set SEED to explore other inputs.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1) });

// The CDK's template validator costs seconds a test file, so only the tests that are about it switch it on.
process.env.CDK_VALIDATION = 'false';
