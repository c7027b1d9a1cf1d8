source: The index is illegible. The adjustment is derived, as the printed prices less the standard ones.
adjustment: -48.25
published:
  - {estate: general-lp, tier: A, unit_price: 483.54}
  - {estate: general-lp, tier: B, unit_price: 476.73}
  - {estate: general-lp, tier: C, unit_price: 467.35}
  # The total is printed; its usage is illegible, and derived from it.
  - {estate: general-lp, usage: 15, total: 9053}
