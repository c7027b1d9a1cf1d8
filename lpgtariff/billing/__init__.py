"""From text to bills: the fields of a bill, one request, and a file of them."""
