"""What titles say about their records: which study, and which version."""
