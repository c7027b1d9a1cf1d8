index: {cif: 41940}
published:
  - {estate: general-lp, average: 41940, change: -19600, adjustment: -43.99}
  - {estate: general-lp, tier: A, unit_price: 487.80}
  - {estate: general-lp, tier: B, unit_price: 480.99}
  - {estate: general-lp, tier: C, unit_price: 471.61}
  - {estate: general-lp, tier: D, unit_price: 460.62}
  - {estate: general-lp, tier: E, unit_price: 447.41}
  - {estate: general-lp, usage: 1, base_fee: 1870.00, usage_fee: 487.80, total: 2357}
  - {estate: general-lp, usage: 5, base_fee: 1870.00, usage_fee: 2439.00, total: 4309}
  - {estate: general-lp, usage: 10, base_fee: 1903.00, usage_fee: 4809.90, total: 6712}
  - {estate: general-lp, usage: 15, base_fee: 1903.00, usage_fee: 7214.85, total: 9117}
  - {estate: general-lp, usage: 20, base_fee: 1903.00, usage_fee: 9619.80, total: 11522}
  - {estate: general-lp, usage: 25, base_fee: 2090.00, usage_fee: 11790.25, total: 13880}
  - {estate: general-lp, usage: 30, base_fee: 2090.00, usage_fee: 14148.30, total: 16238}
  - {estate: general-lp, usage: 35, base_fee: 2090.00, usage_fee: 16506.35, total: 18596}
  - {estate: general-lp, usage: 40, base_fee: 2090.00, usage_fee: 18864.40, total: 20954}
  - {estate: general-lp, usage: 45, base_fee: 2090.00, usage_fee: 21222.45, total: 23312}
  - {estate: general-lp, usage: 50, base_fee: 2090.00, usage_fee: 23580.50, total: 25670}
