"""kombu's filesystem transport, mended so that a worker never reads a half-written file."""

import time
import uuid
from pathlib import Path
from typing import Any

from kombu.transport import filesystem, virtual
from kombu.utils.json import dumps

from config.disk import whole_file


class Channel(filesystem.Channel):
    # Only fanout needs bindings on disk, where a full disk would cut them short for good.
    supports_fanout = False
    get_table = virtual.Channel.get_table  # type: ignore[assignment]

    def _put(self, queue: str, payload: Any, **kwargs: Any) -> None:  # type: ignore[override]
        path = Path(self.data_folder_out) / f"{time.time_ns()}_{uuid.uuid4()}.{queue}.msg"
        with whole_file(path) as file:
            file.write(dumps(payload).encode())


class Transport(filesystem.Transport):
    Channel = Channel
