"""What `Child` starts. The first argument only names the process in the system's list."""

import sys

from envelope.children.serving import serve

if __name__ == "__main__":
    _name, megabytes, priority = sys.argv[1:]
    serve(int(megabytes), low_priority=priority == "low")
