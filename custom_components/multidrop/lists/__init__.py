"""Reading and writing the tables that users keep in files, with no Home Assistant.

All of it blocks, so the integration runs it in an executor.
"""
