/** Resources that change a firewall or a network by other means than those types that are read. */

/** Each by a word that is quick to look for, and by the text that shows it. */
const SIDE_DOORS = [
  {
    word: 'provisioner',
    sign: /\baws\s[^\r\n]{0,100}?(?:network-firewall\s+(?:create|update|delete|(?:dis)?associate)-|ec2\s+(?:create|replace|delete|modify|(?:dis)?associate|enable|disable|authorize|revoke)-(?:route|transit-gateway|network-acl|security-group))/,
    what: 'runs a command that changes a firewall or a network',
  },
  { word: 'aws_fms_policy', sign: /"NETWORK_FIREWALL"/, what: 'has Firewall Manager make firewalls and their policy' },
];

/** What the text of a resource, or of a file that may hold one, does unseen. It follows the resource's name. */
export function sideDoorIn(text: string): string | undefined {
  return SIDE_DOORS.find(({ word, sign }) => text.includes(word) && sign.test(text))?.what;
}
