# The guided search for a head that never answers.

translations:
  config:
    step:
      nudge_offer:
        title: Which heads are on this bus?
        description: "{protocol} heads need not answer, so no scan can find them. If you know neither a head's address nor its speed, Multidrop can move it a little while you watch."
        menu_options:
          nudge_decline: Go back and type the addresses
          nudge_begin: Find a head by moving it
      nudge_begin:
        title: &title Find a head by moving it
        description: "**Every head at these addresses will move.** Each turns a little, turns back and stops. Make sure that nobody is working on one, and that nothing is in the way.\n\nWatch your head or its picture through each round, then say whether it moved. Unless you typed a speed, the usual speeds are tried in turn. A head can misread frames at a wrong speed, so disconnect the others if you can. With `socket://`, set the speed on the serial server."
        data: &data
          addresses: Addresses to try
        data_description: &help
          addresses: The fewer, the quicker. Low addresses are tried first.
      nudge_ask: &ask
        title: Did it move?
        description: "Just nudged at {baudrate} baud: {addresses}."
        menu_options:
          nudge_yes: Yes, it moved
          nudge_no: No, it stood still
          nudge_again: I am not sure. Do that again
    progress: &progress
      nudge_run: "Watch the head. Nudging at {baudrate} baud: {addresses}.\n\nClose this dialog to stop."
  config_subentries:
    device:
      step:
        user:
          menu_options:
            nudge_begin: *title
        nudge_begin:
          title: *title
          description: "**Every head at these addresses will move**, except those that are set up. Each turns a little, turns back and stops. Make sure that nobody is working on one, and that nothing is in the way.\n\nWatch your head or its picture through each round, then say whether it moved. It must be set to the speed of this bus."
          data: *data
          data_description: *help
        nudge_ask: *ask
      progress: *progress
