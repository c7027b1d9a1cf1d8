allow: [unread-column]
allow: {high-usage: [0104]}
