"""Finding the objects of a trunk's devices. N2 has no command that lists them."""
