"""The only importers of the language toolkits. Each toolkit loads on first use."""
