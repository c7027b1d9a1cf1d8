index: {cif: 91000}
