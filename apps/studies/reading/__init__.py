"""Logs and curves as people save them. Nothing is guessed: a doubt is an error naming its row."""
