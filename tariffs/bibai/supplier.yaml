format: 1
name: 美唄ガス
source: 美唄ガス株式会社「LPガス一般料金に係わる「原料費調整制度」の運用について」2025年4月検針分
pricing: volume
tax: excluded
price_per: 0.1
adjustment:
  base_price: 45890
  rate: 0.022 / 100
  formula: (cp1 + cp2) / 2 * tts * 0.7 + (mb + 89) * tts * 0.3 + surcharge
  inputs:
    cp1: {label: CP（3か月前）, months: [-3, -3], carried_from: cp2}
    cp2: {label: CP（2か月前）, months: [-2, -2]}
    tts: {label: 為替レート（TTS）, months: [-2, -2]}
    mb: {label: MB価格, months: [-2, -2]}
    surcharge: {label: サーチャージ, months: [-2, -2]}
issuer: {phone: 62-1122}
