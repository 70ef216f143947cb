/** The linter's pipeline for texts that are in no file. It imports nothing of Node, so it runs as in a browser too. */
import { policyAmong } from '../../src/linter/asked-policy';
import { diagnose, mergeFindings } from '../../src/linter/diagnose';
import { checkSettings } from '../../src/linter/settings';
import { namedTexts, sourceOfText, withModels, type TextInput } from '../../src/linter/texts';
import { loaderOf } from '../../src/readers/loader';

/** The texts all have the same settings. They can load each other, and nothing else. */
export function readTexts(texts: readonly TextInput[], options = {}) {
  const settings = checkSettings(options);
  const sources = texts.map(sourceOfText);
  const loader = loaderOf(sources);
  return withModels(namedTexts(sources).map((text) => ({ ...text, settings, loader })));
}

/** What `rulekit lint` would find in files that held these texts. */
export function lintTexts(texts: readonly TextInput[], options = {}) {
  return mergeFindings(readTexts(texts, options).map((file) => ({ file, diagnostics: diagnose(file) })));
}

/** The policy that `rulekit verify` would ask about in them. */
export function policyInTexts(texts: readonly TextInput[], options = {}) {
  return policyAmong(readTexts(texts, options), options);
}
