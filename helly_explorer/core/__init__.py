"""The graph, its costs, results, errors, progress and words: what every other folder builds on."""
