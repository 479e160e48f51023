"""All that imports bacpypes3, which encodes and runs the transactions."""
