#!/usr/bin/env node
import { existsSync, readFileSync } from 'node:fs';
import Module from 'node:module';
import path from 'node:path';
import { cacheFileOf, runBundle } from './code-cache';

// The build puts the bundle of main.ts beside this file.
const bundle = path.join(__dirname, 'command.js');
const cache = cacheFileOf(bundle);

if (existsSync(cache)) {
  runBundle(bundle, readFileSync(cache));
} else {
  // From version 22, Node can keep a cache of its own.
  (Module as { enableCompileCache?: () => void }).enableCompileCache?.();
  Module.createRequire(bundle)(bundle);
}
