"""Every published figure beside ours. The validation page and its test are both made from these rows."""
