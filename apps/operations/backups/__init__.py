"""A backup: the database, the files and the secret key, in a form that either database loads."""
