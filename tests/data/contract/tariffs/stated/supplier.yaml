format: 1
name: 公表ガス
pricing: volume
tax: included
price_per: 0.1
proration: none
