"""The experiments that only the extensions need."""
