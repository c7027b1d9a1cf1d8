unit_prices:
  sakurai:
    general: [389.46, 360.31, 302.38]
  sanken:
    general: [372.65, 343.50, 285.58]
    heating: [372.65, 343.50, 242.11]
  shokusan:
    general: [389.15, 360.00, 302.08]
    heating: [389.15, 360.00, 256.89]
  okuraya:
    general: [385.92, 356.77, 298.84]
  tokyu-showa:
    general: [389.21, 360.06, 302.13]
  townhouse:
    general: [389.45, 360.30, 302.37]
  yoshioka:
    general: [391.83, 350.98, 310.15]
