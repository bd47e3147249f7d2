"""Each topic has its sites, its rules, its fixes and its calculator."""
