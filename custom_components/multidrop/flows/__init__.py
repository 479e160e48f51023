"""The forms that set up and change a bus and its devices."""
