index: {cif: 42150}
unit_prices:
  sakurai:
    general: [385.53, 356.38, 298.45]
  sanken:
    general: [368.72, 339.57, 281.65]
    heating: [368.72, 339.57, 238.18]
  shokusan:
    general: [385.22, 356.07, 298.15]
    heating: [385.22, 356.07, 252.96]
  okuraya:
    general: [381.99, 352.84, 294.91]
  tokyu-showa:
    general: [385.28, 356.13, 298.20]
  townhouse:
    general: [385.52, 356.37, 298.44]
  yoshioka:
    general: [388.14, 347.29, 306.46]
published:
  - {estate: sakurai, average: 42150}
  - {estate: sakurai, usage: 3, tier: A, total: 1871}
  - {estate: sakurai, usage: 15, tier: B, total: 6293}
  - {estate: sakurai, usage: 40, tier: C, total: 14623}
  - {estate: sanken, usage: 3, tier: A, total: 1821}
  - {estate: sanken, usage: 15, tier: B, total: 6041}
  - {estate: sanken, usage: 40, tier: C, total: 13951}
  - {estate: sanken, plan: heating, usage: 3, tier: A, total: 1821}
  - {estate: sanken, plan: heating, usage: 15, tier: B, total: 6041}
  - {estate: sanken, plan: heating, usage: 40, tier: D, total: 12705}
  - {estate: shokusan, usage: 3, tier: A, total: 1870}
  - {estate: shokusan, usage: 15, tier: B, total: 6289}
  - {estate: shokusan, usage: 40, tier: C, total: 14611}
  - {estate: shokusan, plan: heating, usage: 3, tier: A, total: 1870}
  - {estate: shokusan, plan: heating, usage: 15, tier: B, total: 6289}
  - {estate: shokusan, plan: heating, usage: 40, tier: D, total: 13231}
  - {estate: okuraya, usage: 3, tier: A, total: 1860}
  - {estate: okuraya, usage: 15, tier: B, total: 6240}
  - {estate: okuraya, usage: 40, tier: C, total: 14482}
  - {estate: tokyu-showa, usage: 3, tier: A, total: 1870}
  - {estate: tokyu-showa, usage: 15, tier: B, total: 6290}
  - {estate: tokyu-showa, usage: 40, tier: C, total: 14613}
  - {estate: townhouse, usage: 3, tier: A, total: 1871}
  - {estate: townhouse, usage: 15, tier: B, total: 6293}
  - {estate: townhouse, usage: 40, tier: C, total: 14623}
  - {estate: yoshioka, usage: 3, tier: A, total: 2099}
  - {estate: yoshioka, usage: 15, tier: B, total: 6471}
  - {estate: yoshioka, usage: 40, tier: C, total: 14744}
