"""Point lists: importing one, choosing a profile, and exporting what there is."""
