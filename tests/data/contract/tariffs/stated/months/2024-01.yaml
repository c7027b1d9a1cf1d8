adjustment: -1.25
