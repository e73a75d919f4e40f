"""Recognition of Helly and k-Helly graphs, witnesses and hulls."""
