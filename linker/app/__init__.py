"""The Django shell around the linker, a folder a topic. Only this package and `linker.models` import Django."""
