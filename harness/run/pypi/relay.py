"""One run's command: hands its standard streams to the fork server at the named socket, and waits.

It imports only what is built into the interpreter, so that it starts in a few milliseconds.
"""

import _socket
import posix
import sys

line = _socket.socket(_socket.AF_UNIX)
streams = b"".join(number.to_bytes(4, sys.byteorder) for number in range(3))
try:
    line.connect("\0" + sys.argv[1])
    line.sendmsg([str(posix.getpgrp()).encode()], [(_socket.SOL_SOCKET, _socket.SCM_RIGHTS, streams)])
    status = line.recv(1)[0]
except (OSError, IndexError):
    posix.write(2, b"the process that serves the peer has ended\n")
    status = 128 + 15  # As if ended from outside, so that the run is not stored.
posix._exit(status)  # As the fork ended.
