import fc from 'fast-check';
import { reportOf } from '../../src/base/report';
import { fuzz, mutatedText } from '../support/mutate';
import { drop, GROUP, group, policy } from '../support/terraform-source';
import { lintTexts } from '../support/texts';

const FILES = {
  'main.tf': `provider "aws" { region = var.region }
variable "region" { type = string }
data "aws_availability_zones" "all" {}
module "rules" {
  source   = "./rules"
  for_each = toset(["a", "b"])
  ports    = jsondecode(file("ports.json"))[each.key]
}
${policy('module.rules["a"].arn')}`,
  'network.tf': `resource "aws_vpc" "v" { cidr_block = "10.0.0.0/16" }
resource "aws_subnet" "s" {
  count             = 2
  vpc_id            = aws_vpc.v.id
  cidr_block        = cidrsubnet(aws_vpc.v.cidr_block, 8, count.index)
  availability_zone = data.aws_availability_zones.all.names[count.index]
}
resource "aws_networkfirewall_firewall" "f" {
  name                = "f"
  firewall_policy_arn = aws_networkfirewall_firewall_policy.p.arn
  vpc_id              = aws_vpc.v.id
  dynamic "subnet_mapping" {
    for_each = aws_subnet.s
    content { subnet_id = subnet_mapping.value.id }
  }
}
resource "aws_route" "r" {
  route_table_id         = aws_vpc.v.main_route_table_id
  destination_cidr_block = "0.0.0.0/0"
  vpc_endpoint_id        = tolist(aws_networkfirewall_firewall.f.firewall_status[0].sync_states)[0].attachment[0].endpoint_id
}
`,
  'terraform.tfvars': 'region = "eu-west-1"\n',
  'ports.json': '{ "a": [22, 23], "b": [] }\n',
  'rules/main.tf': `variable "ports" { type = list(number) }
${group('g', 'templatefile("${path.module}/r.tftpl", { ports = var.ports })')}output "arn" { value = ${GROUP}.g.arn }\n`,
  'rules/r.tftpl': `%{ for p in ports ~}\n${drop('${p}')}\n%{ endfor ~}\n`,
};

test('a broken module gives only findings, which point into its files', () => {
  const edits = Object.entries(FILES).map(([file, text]) => mutatedText(text).map((edited) => ({ [file]: edited })));
  let found = 0;
  fuzz(fc.oneof(...edits), (edit) => {
    const texts = Object.entries({ ...FILES, ...edit }).map(([file, text]) => ({ file, text }));
    for (const { file } of lintTexts(texts).map(reportOf)) {
      expect(Object.keys(FILES)).toContain(file);
      found++;
    }
  });
  expect(found).toBeGreaterThan(0);
});
