index: {cp: 500, tts: 150.01, freight: 5000}
