"""One transaction at a time: priorities, deadlines, retries and late replies."""
