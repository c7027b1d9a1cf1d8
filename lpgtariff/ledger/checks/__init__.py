"""The checks that warn of likely mistakes in a file's rows, singly and across rows."""
