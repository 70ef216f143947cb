# Every type that is read, with three mistakes. The VPC's second range also draws a warning on the policy.

resource "aws_vpc" "main" {
  cidr_block = "10.0.0.0/16"
}

resource "aws_vpc_ipv4_cidr_block_association" "more" {
  vpc_id     = aws_vpc.main.id
  cidr_block = "10.1.0.0/16"
}

resource "aws_subnet" "firewall" {
  count             = 3
  vpc_id            = aws_vpc.main.id
  cidr_block        = cidrsubnet(aws_vpc.main.cidr_block, 12, count.index)
  availability_zone = ["eu-west-1a", "eu-west-1b", "eu-west-1a"][count.index]
}

resource "aws_networkfirewall_rule_group" "egress" {
  count    = 1
  name     = "egress"
  type     = "STATEFUL"
  capacity = 10
  rules    = <<-RULES
    drop tcp $HOME_NET any -> any 23 (flow:to_server; sid:1;)
  RULES
  tags     = { Team = "network" }
}

resource "aws_networkfirewall_firewall_policy" "egress" {
  name = "egress"
  firewall_policy {
    stateless_default_actions          = ["aws:forward_to_sfe"]
    stateless_fragment_default_actions = ["aws:forward_to_sfe"]
    stateful_rule_group_reference {
      resource_arn = one(aws_networkfirewall_rule_group.egress[*].arn)
    }
  }
}

resource "aws_networkfirewall_firewall" "sound" {
  name                = "sound"
  vpc_id              = aws_vpc.main.id
  firewall_policy_arn = aws_networkfirewall_firewall_policy.egress.arn
  subnet_mapping {
    subnet_id = aws_subnet.firewall[0].id
  }
  subnet_mapping {
    subnet_id = aws_subnet.firewall[1].id
  }
}

resource "aws_networkfirewall_firewall" "dynamic" {
  name                = "dynamic"
  vpc_id              = aws_vpc.main.id
  firewall_policy_arn = aws_networkfirewall_firewall_policy.egress.arn
  dynamic "subnet_mapping" {
    for_each = slice(aws_subnet.firewall[*].id, 0, 2)
    content {
      subnet_id = subnet_mapping.value
    }
  }
}

resource "aws_networkfirewall_firewall" "one_zone_twice" {
  name                = "one-zone-twice"
  vpc_id              = aws_vpc.main.id
  firewall_policy_arn = aws_networkfirewall_firewall_policy.egress.arn
  subnet_mapping {
    subnet_id = aws_subnet.firewall[0].id
  }
  subnet_mapping {
    subnet_id = aws_subnet.firewall[2].id
  }
}

resource "aws_networkfirewall_firewall" "on_gateway" {
  name                = "on-gateway"
  transit_gateway_id  = "tgw-0123456789abcdef0"
  firewall_policy_arn = "arn:aws:network-firewall:eu-west-1:111122223333:firewall-policy/elsewhere"
  availability_zone_mapping {
    availability_zone_id = "euw1-az1"
  }
}

resource "aws_networkfirewall_logging_configuration" "sound" {
  firewall_arn = aws_networkfirewall_firewall.sound.arn
  logging_configuration {
    log_destination_config {
      log_type             = "ALERT"
      log_destination_type = "CloudWatchLogs"
      log_destination      = { logGroup = "alerts" }
    }
    log_destination_config {
      log_type             = "FLOW"
      log_destination_type = "S3"
      log_destination      = { bucketName = aws_vpc.main.id, prefix = "flows" }
    }
  }
}

resource "aws_networkfirewall_logging_configuration" "wrong_key" {
  firewall_arn = aws_networkfirewall_firewall.dynamic.arn
  logging_configuration {
    log_destination_config {
      log_type             = "ALERT"
      log_destination_type = "S3"
      log_destination      = { logGroup = "alerts" }
    }
  }
}

resource "aws_networkfirewall_tls_inspection_configuration" "outbound" {
  name = "outbound"
  tls_inspection_configuration {
    server_certificate_configuration {
      certificate_authority_arn = "arn:aws:acm:eu-west-1:111122223333:certificate/0"
      check_certificate_revocation_status {
        revoked_status_action = "REJECT"
        unknown_status_action = "PASS"
      }
      scope {
        protocols = [6]
        source {
          address_definition = "10.0.0.0/16"
        }
        destination {
          address_definition = "0.0.0.0/0"
        }
        destination_ports {
          from_port = 443
          to_port   = 443
        }
      }
    }
  }
}

resource "aws_networkfirewall_vpc_endpoint_association" "spoke" {
  firewall_arn = aws_networkfirewall_firewall.sound.arn
  vpc_id       = "vpc-0123456789abcdef0"
  subnet_mapping {
    subnet_id = "subnet-0123456789abcdef0"
  }
}

resource "aws_networkfirewall_rule_group" "one_port" {
  name     = "one-port"
  type     = "STATELESS"
  capacity = 10
  rule_group {
    rules_source {
      stateless_rules_and_custom_actions {
        stateless_rule {
          priority = 1
          rule_definition {
            actions = ["aws:drop"]
            match_attributes {
              protocols = [6]
              source {
                address_definition = "0.0.0.0/0"
              }
              destination {
                address_definition = "0.0.0.0/0"
              }
              destination_port {
                from_port = 23
              }
            }
          }
        }
      }
    }
  }
}
