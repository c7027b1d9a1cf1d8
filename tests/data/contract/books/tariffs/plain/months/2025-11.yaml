discount: {label: 県LPガス料金支援, amount: 3300, message: 県の支援により値引しています。}
