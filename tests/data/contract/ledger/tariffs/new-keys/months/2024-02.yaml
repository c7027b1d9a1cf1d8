index: {cif: 62000}
