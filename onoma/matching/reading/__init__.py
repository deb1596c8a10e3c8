"""Names as the parts that matching compares."""
