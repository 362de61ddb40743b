"""What users set: numbers, the config and rule files."""
