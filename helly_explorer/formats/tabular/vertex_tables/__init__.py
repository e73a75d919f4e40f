"""Tables that come beside a graph and have a row for each vertex: its costs, or its attributes."""
