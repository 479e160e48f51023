"""A guard's keyboard as an operator of the heads."""
