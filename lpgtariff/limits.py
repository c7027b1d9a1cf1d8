"""Size limits on input. Each is far above real use, and lets huge input be refused quickly."""

MIB = 1024 * 1024

TARIFF_FILE_BYTES = 2 * MIB
YAML_DEPTH = 20
YAML_ALIASES = 1_000
YAML_VALUES = 100_000  # with aliases expanded

FORMULA_LENGTH = 500
FORMULA_DEPTH = 50
DIGITS = 30
METER_DIGITS = 9
USAGE_M3 = 100_000
PERIOD_DAYS = 366

CHART_CELLS = 20_000
CHART_CELLS_IN_ALL = 200_000
COMPARED_CHOICES = 8
MONTHS_IN_RANGE = 240
SLIPS = 20_000

LINE_BYTES = 100_000
WORKBOOK_BYTES = 128 * MIB  # unpacked
WORKBOOK_CELLS = 10_000_000  # rows x columns, up to a sheet's last cell
