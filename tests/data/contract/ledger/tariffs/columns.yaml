read: {リース料: add, 水代(8%): add, 設備料金: own_equipment_fee, 未収金: brought_forward}
ignore: [担当]
keep: [リース料]
