"""The command's exit statuses."""

OK = 0
FAILED = 1
UNUSABLE_INPUT = 2
NOTHING_TO_CHECK = 3
INTERRUPTED = 130
"""What a shell reports for Ctrl-C: 128 plus SIGINT."""
BROKEN_PIPE = 141
"""What a shell reports when the reader of the output has gone: 128 plus SIGPIPE."""

HELP = "exit status: 0 nothing failed, 1 something failed, 2 the input cannot be used, 3 nothing to check"
