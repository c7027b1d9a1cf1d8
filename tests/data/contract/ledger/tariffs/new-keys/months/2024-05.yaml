adjustment_change: 10
discount: {label: 県支援, amount: "32 * min(usage, 12)", carry: false}
message: 換気をお忘れなく。
