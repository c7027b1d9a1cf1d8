"""Reading the text given for one bill (its meter, period, terms and balance) into a request."""
