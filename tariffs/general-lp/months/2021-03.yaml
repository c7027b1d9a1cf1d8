index: {cif: 44850}
published:
  - {estate: general-lp, average: 44850, change: -16700, adjustment: -37.48}
  - {estate: general-lp, tier: A, unit_price: 494.31}
  - {estate: general-lp, tier: B, unit_price: 487.50}
  - {estate: general-lp, tier: C, unit_price: 478.12}
  - {estate: general-lp, tier: D, unit_price: 467.13}
  - {estate: general-lp, tier: E, unit_price: 453.92}
  - {estate: general-lp, usage: 1, base_fee: 1870.00, usage_fee: 494.31, total: 2364}
  - {estate: general-lp, usage: 5, base_fee: 1870.00, usage_fee: 2471.55, total: 4341}
  - {estate: general-lp, usage: 10, base_fee: 1903.00, usage_fee: 4875.00, total: 6778}
  - {estate: general-lp, usage: 15, base_fee: 1903.00, usage_fee: 7312.50, total: 9215}
  - {estate: general-lp, usage: 20, base_fee: 1903.00, usage_fee: 9750.00, total: 11653}
  - {estate: general-lp, usage: 25, base_fee: 2090.00, usage_fee: 11953.00, total: 14043}
  - {estate: general-lp, usage: 30, base_fee: 2090.00, usage_fee: 14343.60, total: 16433}
  - {estate: general-lp, usage: 35, base_fee: 2090.00, usage_fee: 16734.20, total: 18824}
  - {estate: general-lp, usage: 40, base_fee: 2090.00, usage_fee: 19124.80, total: 21214}
  - {estate: general-lp, usage: 45, base_fee: 2090.00, usage_fee: 21515.40, total: 23605}
  - {estate: general-lp, usage: 50, base_fee: 2090.00, usage_fee: 23906.00, total: 25996}
