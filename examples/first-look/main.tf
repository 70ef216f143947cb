# This group deploys, and allows more names than its author meant.
resource "aws_networkfirewall_rule_group" "egress" {
  name     = "egress"
  type     = "STATEFUL"
  capacity = 100
  rules    = <<-EOT
    pass tls any any -> any 443 (tls.sni; content:"example.com"; endswith; nocase; sid:1;)
  EOT
}
