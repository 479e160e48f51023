"""What comes with the wheel and not with HACS: the CLI, the demo and the simulators."""
