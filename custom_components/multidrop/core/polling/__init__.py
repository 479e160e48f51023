"""What the bus does when nobody commands it: polls, and probes of silent devices."""
