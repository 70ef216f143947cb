import type { Severity } from '../../../base/diagnostic';
import { quote } from '../../../base/render';
import { hasPlaceholder, isKnown, writtenText } from '../../../model/field';
import { sourcesOfKind } from '../../../services/firewall/resources';
import type { Check } from '../../check';
import { template } from '../../example-template';
import { domainGroup } from '../examples';
import { certainPartOf } from '../lengths';

export const invalidDomain: Check = {
  code: 'invalid-domain',
  severity: 'error',
  summary: 'A target of a domain list is not a plain name with an optional leading dot.',
  why: 'AWS refuses a * or a URL with "Targets has invalid format". Other odd names are untested, and draw a warning.',
  bad: template(domainGroup(['*.example.com'])),
  good: template(domainGroup(['.example.com'])),
  *check(model) {
    for (const { source } of sourcesOfKind(model, 'domain-list')) {
      for (const target of source.targets.items) {
        const [value, { span }] = [writtenText(target), target];
        // What AWS refuses in a name, it refuses whatever the rest turns out to be.
        const isWhole = isKnown(target) && !hasPlaceholder(value);
        if (isWhole ? /^\.?[a-z0-9-]+(\.[a-z0-9-]+)*$/i.test(value) : !/[*/]/.test(certainPartOf(target))) continue;
        const { fault, help, severity } = diagnose(value);
        yield { span, message: `the domain ${quote(value)} ${fault}`, help, severity };
      }
    }
  },
};

function diagnose(name: string): { fault: string; help: string; severity: Severity } {
  if (name.includes('*')) {
    const suffix = /\*[^.*]*(\.[^*/]+)$/.exec(name)?.[1] ?? '.example.com';
    const help = `a leading dot is the only wildcard: ${quote(suffix)} matches that name and all its subdomains`;
    return { fault: 'has a *, which AWS refuses', help, severity: 'error' };
  }
  if (name.includes('/')) {
    const host = /^(?:[a-z]+:\/\/)?(?:[^/@]*@)?([^/:?#]*)/i.exec(name)?.[1];
    return {
      fault: 'is a URL, not a name',
      help: `write the name alone: ${quote(host || 'example.com')}`,
      severity: 'error',
    };
  }
  const doubt = (fault: string, help: string): ReturnType<typeof diagnose> => ({ fault, help, severity: 'warning' });
  if (name.includes('\r')) {
    return doubt('holds a carriage return', 'save the list that it comes from with LF line ends, or trim each name');
  }
  if (/[^ -~]/.test(name)) return doubt('is not printable ASCII', 'write an international name in its xn-- form');
  if (/:\d+$/.test(name)) return doubt('has a port, which a domain list cannot match', 'remove the port');
  if (/[^\w.-]/.test(name)) return doubt('has a character that no host name has', 'write one name in each target');
  if (/[^.]\.$/.test(name)) return doubt('ends in a dot, which clients do not send', 'remove the last dot');
  if (name.includes('_')) {
    return doubt('has an underscore, which AWS is not known to accept', 'match it in a Suricata rule');
  }
  return doubt('has an empty label', 'write a name such as example.com or .example.com');
}
