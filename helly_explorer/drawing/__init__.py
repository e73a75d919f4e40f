"""From a scene's parts to shapes, and from shapes to files. Nothing here knows an algorithm."""
