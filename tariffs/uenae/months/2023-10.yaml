index: {cif: 75290}
published:
  - {estate: uenae, average: 75290, adjustment: 53.10}
  - {estate: uenae, tier: A, base_fee: 1800, unit_price: 673.10}
  - {estate: uenae, tier: B, base_fee: 2800, unit_price: 553.10}
  - {estate: uenae, tier: C, base_fee: 4800, unit_price: 453.10}
  - {estate: uenae, usage: 20.0, tier: B, tax: 1386, total: 15248}
