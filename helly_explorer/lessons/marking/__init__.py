"""Marking: finding hand-ins in files, reading them, and judging every answer again."""
