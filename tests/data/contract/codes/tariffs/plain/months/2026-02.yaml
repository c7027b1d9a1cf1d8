index: {newer: 86000}
discount: {label: 支援, amount: 3300, estates: [house]}
