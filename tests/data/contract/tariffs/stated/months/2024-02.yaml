index: {cif: 90000}
unit_prices: {river: {general: [67.5, 56.5]}}
