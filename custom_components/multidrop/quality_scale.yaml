# Our own assessment. Home Assistant grades only its built-in integrations.
rules:
  # Bronze
  action-setup: done
  appropriate-polling:
    status: done
    comment: Each poll has its own interval, and a point that no entity shows is not polled.
  brands:
    status: done
    comment: The icons are in brand/.
  common-modules: done
  config-flow: done
  config-flow-test-coverage: done
  dependency-transparency:
    status: done
    comment: The protocols are part of the integration. Every requirement is open source.
  docs-actions: done
  docs-conditions: done
  docs-high-level-description: done
  docs-installation-instructions: done
  docs-removal-instructions: done
  docs-triggers: done
  entity-event-setup: done
  entity-unique-id: done
  has-entity-name: done
  runtime-data: done
  test-before-configure:
    status: done
    comment: The flow opens the port and scans. One-way heads cannot be asked.
  test-before-setup:
    status: exempt
    comment: >-
      Set-up does not wait for the port, on purpose. A cease fire or a stop must be
      accepted while the port is down, and sent when it is back. Until then entities are
      unavailable, and a repair issue gives the cause.
  unique-config-entry:
    status: done
    comment: A port that another bus has is refused, under any of its names.

  # Silver
  action-exceptions: done
  config-entry-unloading: done
  docs-configuration-parameters: done
  docs-installation-parameters: done
  entity-unavailable: done
  integration-owner:
    status: todo
    comment: The project has no owner yet. See docs/releasing.md.
  log-when-unavailable: done
  parallel-updates: done
  reauthentication-flow:
    status: exempt
    comment: >-
      No bus needs credentials to be set up. A matrix's PIN is given to an action, and
      is not stored.
  test-coverage: done

  # Gold
  devices: done
  diagnostics: done
  discovery:
    status: exempt
    comment: >-
      The adapters are generic, so nothing announces what is behind one. Probing a port
      unasked could disturb whatever else is on it.
  discovery-update-info:
    status: exempt
    comment: There is no discovery. A local port is stored by its lasting by-id path.
  docs-data-update: done
  docs-examples: done
  docs-known-limitations: done
  docs-supported-devices: done
  docs-supported-functions: done
  docs-troubleshooting: done
  docs-use-cases: done
  dynamic-devices:
    status: exempt
    comment: >-
      A device on these buses cannot announce itself, and scanning takes wire time from
      alarms. The user starts a scan, and what it finds is added with no reload.
  entity-category: done
  entity-device-class: done
  entity-disabled-by-default: done
  entity-translations:
    status: done
    comment: Names that users give, and those of another integration's protocol, are literal.
  exception-translations: done
  icon-translations: done
  reconfiguration-flow: done
  repair-issues: done
  stale-devices:
    status: done
    comment: A silent device cannot be told from one that is gone, so the user deletes it.

  # Platinum
  async-dependency:
    status: done
    comment: serialx is asynchronous. Workbooks are read and written in the executor.
  inject-websession:
    status: done
    comment: Still pictures are fetched with Home Assistant's session.
  strict-typing:
    status: done
    comment: mypy runs in strict mode. openpyxl is typed by its stubs.
