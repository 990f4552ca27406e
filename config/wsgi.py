import gc
from importlib import import_module

from django.conf import settings
from django.core.wsgi import get_wsgi_application

application = get_wsgi_application()
# Loaded now, so that forked workers share it and no first request waits for it.
import_module(settings.ROOT_URLCONF)
# Scanning all that code for garbage would copy it into each worker, and slow each exit.
gc.freeze()
