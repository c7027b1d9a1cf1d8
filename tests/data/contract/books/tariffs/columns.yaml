read:
  前回請求額: last_billed
  入金額: paid
  給湯器: own_equipment_fee
  警報器: own_equipment_fee
