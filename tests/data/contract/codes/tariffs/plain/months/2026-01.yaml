index: {older: 70000, newer: 78000}
