"""CSV files and workbooks, as rows under a header. This package knows no gas."""
