index: {cp: 400, tts: 150, freight: 5000}
