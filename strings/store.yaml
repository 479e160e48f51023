translations:
  exceptions:
    storage_unreadable:
      message: "What is stored for this bus cannot be read: {reason}. Check the disk, and that no other program has the file open."
  issues:
    storage_failing:
      title: "{bus}: changes are not being stored"
      description: |-
        Multidrop cannot write to the disk: {reason}.

        It tries again every few seconds, and this notice goes when it succeeds. Until then, nothing is started that would have to be ended later, and a restart loses the latest changes. Stops and releases still go out.

        Free some space, or check the disk, before you restart Home Assistant.
    storage_lost:
      title: "{bus}: stored data was lost"
      fix_flow:
        step:
          confirm:
            title: "{bus}: stored data was lost"
            description: |-
              The file `.storage/{file}` was missing or damaged. Multidrop has kept all that it could still read, and any damaged file is beside it with `corrupt` in its name.

              Point lists, presets, overrides, alarms, drills and runs may be missing. A range that starts this way is under a cease fire. Restore a backup, or check the equipment and set up again what is missing. Then submit this notice.
    storage_damaged:
      title: "{bus}: some stored records are damaged"
      fix_flow:
        step:
          confirm:
            title: "{bus}: some stored records are damaged"
            description: |-
              All or part of these could not be read, and everything else is in use:

              {records}

              Import or set them again, or restore a backup. Then submit this notice.
