index: {cp: 300, tts: 150, freight: 5000}
discount: {per_m3: 15}
