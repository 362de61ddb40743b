"""What is read off a configuration."""
