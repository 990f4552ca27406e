import atexit
import os
import shutil
import tempfile

os.environ["NAKSA_DATA_DIR"] = tempfile.mkdtemp(prefix="naksa-test-")
atexit.register(shutil.rmtree, os.environ["NAKSA_DATA_DIR"], ignore_errors=True)

from config.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True
# A process's counts outlive a test. Tests of a limit turn it on.
RATE_LIMITS = dict.fromkeys(RATE_LIMITS, 0)  # noqa: F405
