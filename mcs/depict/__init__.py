"""A result as a picture or a web page."""
