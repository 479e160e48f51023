# What the first form offers once a scan has failed.

translations:
  config:
    step:
      user:
        data:
          try_speeds: Try other line speeds
          set_up_anyway: Set up anyway
        data_description:
          try_speeds: Some manuals, such as that of PITS targets, state no speed, so 9600 baud is a guess. This tries the usual ones, which can take a few minutes. Leave it off if camera heads may be on the line, since they can take bytes at a wrong speed for a command.
          set_up_anyway: Skip the scan, and add the devices at the addresses that you typed. Choose the protocol by name. The devices are unavailable until they answer.
