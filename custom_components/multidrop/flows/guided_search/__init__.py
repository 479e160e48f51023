"""The guided search: finding a head that never answers, by asking whether it moved."""
