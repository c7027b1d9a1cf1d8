format: 1
name: 見本プロパン
pricing: volume
tax: included
