translations:
  issues:
    owed_overdue:
      title: "{device} on {bus} may still be moving or overridden"
      description: |-
        This has been due for more than 30 seconds, and is not confirmed:

        {owed}

        Multidrop keeps trying, also after a restart, and this notice goes when it succeeds. Look at the equipment, and check its power, its wiring and the state of the bus.
    owed_disabled:
      title: "{bus} was disabled before it had finished"
      description: |-
        Nothing is sent on a disabled bus, so this will not happen:

        {owed}

        Enable the bus again, or see to it at the equipment.
    owed_left:
      title: Deleted equipment on {bus} may still be moving or overridden
      fix_flow:
        step:
          confirm:
            title: Deleted equipment on {bus} may still be moving or overridden
            description: |-
              This could not be confirmed when the equipment was deleted, and Multidrop no longer tries:

              {owed}

              See to it at the equipment, or add the device again and stop, lower or release it. Then submit this notice.
