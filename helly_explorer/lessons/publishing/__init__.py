"""What the course and homework share: the frame of a page, the SCORM package, and writing a folder."""
