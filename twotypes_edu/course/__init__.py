"""All that the course shows and asks, in a folder for each chapter.

The packages `figures`, `panels` and `exercises` list what is public.
"""
