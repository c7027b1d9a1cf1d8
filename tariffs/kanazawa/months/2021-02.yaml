index: {cif: 41940}
published:
  - {estate: koyo, average: 41940, adjustment: -90.58}
  - {estate: koyo, tier: A, unit_price: 384.06, unit_price_with_tax: 422.4660}
  - {estate: koyo, tier: B, unit_price: 374.96, unit_price_with_tax: 412.4560}
  - {estate: koyo, usage: 10, total: 4930}
  - {estate: mizuki, tier: A, unit_price: 365.81, unit_price_with_tax: 402.3910}
  - {estate: mizuki, tier: B, unit_price: 356.71, unit_price_with_tax: 392.3810}
  - {estate: mizuki, usage: 10, total: 4728}
  - {estate: minami-morimoto, tier: A, unit_price: 369.72, unit_price_with_tax: 406.6920}
  - {estate: minami-morimoto, tier: B, unit_price: 360.62, unit_price_with_tax: 396.6820}
  - {estate: minami-morimoto, usage: 10, total: 4772}
  - {estate: oura, tier: A, unit_price: 358.22, unit_price_with_tax: 394.0420}
  - {estate: oura, tier: B, unit_price: 349.12, unit_price_with_tax: 384.0320}
  - {estate: oura, usage: 10, total: 4646}
