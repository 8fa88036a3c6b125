from django.apps import AppConfig


class CiterConfig(AppConfig):
    name = "citer"
    verbose_name = "XML collections"

    def ready(self) -> None:
        from citer import receivers

        receivers.connect()
